import {
  type ButtonInteraction,
  createInteractable,
  Page,
  PageActionRow,
  PageInteractableButton,
  type RenderedPage,
} from "quire/discord";

const BAR_WIDTH = 12;

interface PollProps {
  question: string;
  answers: string[];
  authorId: string;
}

interface PollState {
  /** The index of each person's answer, by their id. */
  votes: Record<string, number>;
}

export default class Poll extends Page<PollProps, PollState> {
  static pageId = "poll";
  state: PollState = { votes: {} };

  vote(interaction: ButtonInteraction, answer: number): void {
    this.setState(({ votes }) => ({ votes: { ...votes, [interaction.user.id]: answer } }));
  }

  async end(interaction: ButtonInteraction): Promise<void> {
    if (interaction.user.id === this.props.authorId) await this.close();
    else await interaction.reply({ content: "Only the poll's author can end it.", ephemeral: true });
  }

  render(): RenderedPage {
    const { question, answers } = this.props;
    const votes = Object.values(this.state.votes);
    const fields = answers.map((name, index) => {
      const count = votes.filter((vote) => vote === index).length;
      const bar = "█".repeat(count && Math.round((BAR_WIDTH * count) / votes.length)).padEnd(BAR_WIDTH, "░");
      return { name, value: `${bar} ${count}` };
    });

    return {
      embeds: [{ title: question, fields, footer: { text: `Votes: ${votes.length}` } }],
      components: (
        <>
          <PageActionRow>
            {answers.map((answer, index) => (
              // The key lets a vote count even when someone else's has just redrawn the message.
              <PageInteractableButton
                key={index}
                label={answer}
                style="PRIMARY"
                handler={(click) => this.vote(click, index)}
              />
            ))}
          </PageActionRow>
          <PageActionRow>
            <PageInteractableButton label="End poll" handler={this.end} />
          </PageActionRow>
        </>
      ),
    };
  }
}
