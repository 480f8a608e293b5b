import { TemplateModal, TextInputStyle } from "quire/discord";

export default new TemplateModal(
  "Note on {{topic}}",
  "note",
  [
    { customId: "body", label: "About {{topic}}", required: true, style: TextInputStyle.Paragraph },
    { customId: "tag", label: "Tag", required: false, value: "{{topic}}" },
  ],
  (interaction, { body, tag }) => interaction.reply(`${body} #${tag} ${interaction.isFromMessage()}`),
);
