import {
  type ButtonInteraction,
  createInteractable,
  type ModalSubmitInteraction,
  Page,
  PageActionRow,
  PageChannelSelect,
  PageContainer,
  PageInteractableButton,
  type PageNode,
  PageRoleSelect,
  PageSeparator,
  PageTextDisplay,
  type RenderedPage,
  type SelectMenuInteraction,
} from "quire/discord";

const TEXT_CHANNEL = 0;
const [LABEL, TEXT_INPUT, PARAGRAPH] = [18, 4, 2];
const STEPS = ["Where should the order desk introduce itself?", "Who looks after orders?", "Check it, and post it."];

interface SetupState {
  step: number;
  channelId?: string;
  roleId?: string;
  greeting: string;
}

/** A wizard in Components V2: two selects, a modal, and a message posted at the end. */
export default class Setup extends Page<object, SetupState> {
  static pageId = "setup";
  static openerOnly = true;
  static expiresAfter = 10 * 60 * 1000;
  state: SetupState = { step: 0, greeting: "The order desk is open. Try /orders." };

  pickChannel({ values }: SelectMenuInteraction): void {
    this.setState({ channelId: values[0], step: 1 });
  }

  pickRole({ values }: SelectMenuInteraction): void {
    this.setState({ roleId: values[0], step: 2 });
  }

  back(): void {
    this.setState(({ step }) => ({ step: step - 1 }));
  }

  editGreeting(interaction: ButtonInteraction): void {
    const component = {
      type: TEXT_INPUT,
      custom_id: "text",
      style: PARAGRAPH,
      max_length: 500,
      value: this.state.greeting,
    };
    const components = [{ type: LABEL, label: "Greeting", component }];
    this.showModal(interaction, { key: "greeting", title: "Edit the greeting", components });
  }

  modalDidSubmit({ fields }: ModalSubmitInteraction): void {
    this.setState({ greeting: fields.getTextInputValue("text") });
  }

  async post(): Promise<void> {
    const channel = await this.client.channels.fetch(this.state.channelId ?? "");
    await channel.send(this.announcement());
    await this.setState({ step: STEPS.length });
    await this.close();
  }

  announcement(): string {
    return `${this.state.greeting}\nQuestions go to <@&${this.state.roleId}>.`;
  }

  controls(): PageNode {
    const { step } = this.state;
    if (step === 0)
      return <PageChannelSelect placeholder="Channel" channelTypes={[TEXT_CHANNEL]} handler={this.pickChannel} />;
    if (step === 1) return <PageRoleSelect placeholder="Role" handler={this.pickRole} />;
    return (
      <>
        <PageTextDisplay content={`>>> ${this.announcement()}`} />
        <PageInteractableButton label="Post it" style="SUCCESS" handler={this.post} />
        <PageInteractableButton label="Edit greeting" handler={this.editGreeting} opensModal />
      </>
    );
  }

  render(): RenderedPage {
    const { step, channelId } = this.state;
    if (step === STEPS.length)
      return { components: <PageTextDisplay content={`All set. Posted in <#${channelId}>.`} /> };
    return {
      components: (
        <PageContainer accentColor="Blurple">
          <PageTextDisplay content={`### Set-up, step ${step + 1} of ${STEPS.length}\n${STEPS[step]}`} />
          {this.controls()}
          <PageSeparator />
          <PageActionRow>
            <PageInteractableButton label="Back" disabled={step === 0} handler={this.back} />
          </PageActionRow>
        </PageContainer>
      ),
    };
  }
}
