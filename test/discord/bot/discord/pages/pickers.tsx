import {
  ButtonStyle,
  ChannelType,
  createInteractable,
  Page,
  PageActionRow,
  PageChannelSelect,
  PageInteractableButton,
  PageLinkButton,
  PageMentionableSelect,
  PageRoleSelect,
  PageSelect,
  PageUserSelect,
  type SelectMenuInteraction,
  StringSelectMenuOptionBuilder,
} from "quire/discord";

function Buttons({ onPress }: { onPress(): void }) {
  return (
    <PageActionRow>
      <PageInteractableButton label="name" style="DANGER" handler={onPress} />
      <PageInteractableButton label="enum" style={ButtonStyle.Success} handler={onPress} />
      <PageInteractableButton emoji="<:leaf:123456789012345678>" handler={onPress} />
      {false}
      <PageLinkButton label="link" url="https://example.com/" />
    </PageActionRow>
  );
}

export default class Pickers extends Page<object, { picked: string; isSecondSet: boolean }> {
  static pageId = "pickers";
  state = { picked: "nothing", isSecondSet: false };

  pick({ values, users, members, roles, channels }: SelectMenuInteraction) {
    const names = [
      ...users.map((user) => user.username),
      ...[...roles.values(), ...channels.values()].map(({ name }) => name),
    ];
    this.setState({ picked: `${names.length > 0 ? names : values} (${members.size} members)` });
  }

  swap = () => this.setState({ isSecondSet: true });

  async render() {
    await scheduler.wait(1);
    const pear = new StringSelectMenuOptionBuilder().setLabel("Pear").setValue("pear").setEmoji("🍐");
    const options = this.state.isSecondSet ? [pear] : [{ label: "Fig", value: "fig", emoji: "🌳" }, pear];
    return {
      content: `Picked ${this.state.picked}`,
      components: (
        <>
          <PageActionRow>
            <PageSelect placeholder="fruit" options={options} minValues={0} handler={this.pick} />
          </PageActionRow>
          {this.state.isSecondSet ? (
            <>
              {[<PageMentionableSelect placeholder="any" maxValues={2} handler={this.pick} />]}
              {[<PageChannelSelect placeholder="channel" channelTypes={[ChannelType.GuildText]} handler={this.pick} />]}
            </>
          ) : (
            [
              [<PageUserSelect placeholder="user" handler={this.pick} />],
              [<PageRoleSelect placeholder="role" handler={this.pick} />],
            ]
          )}
          <Buttons onPress={this.swap} />
        </>
      ),
    };
  }
}
