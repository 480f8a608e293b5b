// Between the engine's interactions and the plain data that the rest of this folder works with.
import type { QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { currentScope } from "../../../sdk/current-scope.ts";
import type { ModalSubmitInteraction } from "../../../sdk/discord/interactions/modal.ts";
import type { RepliableInteraction } from "../../../sdk/discord/interactions/repliable.ts";
import { LINK_STYLE, Part } from "../../../sdk/discord/wire/protocol.ts";
import { connectDiscordLink } from "../../discord-identity.ts";
import type { Attached, Given } from "./model.ts";
import { digest, inline } from "./text/escape.ts";

/** A modal's fields. Its id is new for each opening, so the nonce is the same only if it is sent twice. */
export function submitted({ fields, customId, user }: ModalSubmitInteraction): Given & { nonce: string } {
  const entries = [...fields.fields.values()].map(({ customId, type, value, values }) => {
    const files = type === Part.fileUpload ? [...fields.getUploadedFiles(customId).values()] : [];
    const attached = files.map(
      ({ name, contentType, size, url }): Attached => ({
        name,
        type: contentType ?? "application/octet-stream",
        bytes: size,
        url,
      }),
    );
    return [customId, { values: values ?? [String(value ?? "")], files: attached }] as const;
  });
  return { fields: new Map(entries), nonce: digest([user.id, customId, entries]) };
}

export async function tell(interaction: RepliableInteraction, text: string): Promise<void> {
  await interaction.reply({ content: inline(text, limits.discord.contentLength), ephemeral: true });
}

/** Says privately why not. A stranger is offered a way in. */
export async function refuse(interaction: RepliableInteraction, refusal: QuireError): Promise<void> {
  if (refusal.code !== "UNAUTHORIZED") return tell(interaction, refusal.message);
  const { url } = await connectDiscordLink(currentScope(), interaction.raw);
  const connect = { type: Part.button, style: LINK_STYLE, label: "Connect your account", url };
  const row = { type: Part.row, components: [connect] };
  const content = `You need to sign in for this. [Connect your Discord account](<${url}>), then try again.`;
  await interaction.reply({ content, components: [row], ephemeral: true });
}
