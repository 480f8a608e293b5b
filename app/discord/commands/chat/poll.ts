import { SlashCommand } from "quire/discord";
import Poll from "../../pages/poll.tsx";

function split(text: string): string[] {
  const answers = text.split(",").map((answer) => answer.trim());
  return answers.filter(Boolean);
}

export default new SlashCommand(
  {
    name: "poll",
    description: "Ask the channel a question",
    options: [
      { type: "STRING", name: "question", description: "What to ask", required: true, maxLength: 256 },
      {
        type: "STRING",
        name: "answers",
        description: "Two to five answers, with commas between them. Yes and No unless given",
        maxLength: 80,
        validator: (_, text) => (split(text).length >= 2 && split(text).length <= 5) || "Give two to five answers.",
        transformer: split,
      },
    ],
  },
  {
    run: (interaction, _client, { question, answers }) =>
      new Poll({ question, answers: answers ?? ["Yes", "No"], authorId: interaction.user.id }).sendAsReply(interaction),
  },
);
