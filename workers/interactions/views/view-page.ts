import type { MessageComponentInteraction } from "../../../sdk/discord/interactions/component.ts";
import { SelectMenuInteraction } from "../../../sdk/discord/interactions/component.ts";
import type { ModalSubmitInteraction } from "../../../sdk/discord/interactions/modal.ts";
import type { RepliableInteraction } from "../../../sdk/discord/interactions/repliable.ts";
import { Page, type RenderedPage } from "../../../sdk/discord/pages/page.ts";
import { NOTICES } from "../../../sdk/discord/wire/notices.ts";
import { VIEW_PAGE_ID } from "../built-ins.ts";
import { componentOf } from "./components.ts";
import { button } from "./draw/buttons.ts";
import { noticeScreen } from "./draw/screen.ts";
import { follow } from "./intents.ts";
import { refuse, submitted, tell } from "./interaction.ts";
import type { Audience, Given, Intent, KeyedControl, Screen, Session } from "./model.ts";
import { goingBack, isSameSource } from "./place.ts";
import { publicVisit, screenOf, sharedVisit, type Visit, visit, visitAfter } from "./present.ts";
import { type Reader, readerOf } from "./reader.ts";
import { asRefusal, openSource, runIdAt } from "./sources.ts";
import { watchRun } from "./watch.ts";

interface Props {
  v: 1;
  audience: Audience;
  /** The Discord user whose private message it is. */
  ownerId?: string;
}

export interface ViewState {
  session: Session;
  screen: Screen;
  /** The interaction that led to this session. */
  cause?: string;
}

export const WITHDRAWN = noticeScreen("No longer available", "This page has been closed, or is no longer public.");

/** Only these may move a shared message: the others act, or ask, for one person. */
const BROWSING: Intent["type"][] = ["go", "look", "zoom", "back", "narrow"];

/**
 * Any hosted page, tool or run in a message. It stores what it shows, so waking it reads nothing and runs nothing.
 * A message that a channel can see is only ever drawn for `everyone`; what is one person's goes to a private one.
 */
export class ViewPage extends Page<Props, ViewState> {
  static override pageId = VIEW_PAGE_ID;

  static of(reader: Reader, shown: Visit, audience: Audience, cause?: string): ViewPage {
    const page = new ViewPage({ v: 1, audience, ownerId: audience === "private" ? reader.discordId : undefined });
    page.state = { session: shown.session, screen: screenOf(reader, shown, audience), cause };
    return page;
  }

  /** Answers with a message that only this reader sees. */
  static async sendPrivately(interaction: RepliableInteraction, reader: Reader, shown: Visit): Promise<void> {
    const page = ViewPage.of(reader, shown, "private", interaction.id);
    await page.sendAsReply(interaction, true);
    page.#followRun(reader);
  }

  render(): RenderedPage {
    const { embeds, rows } = this.state.screen;
    const draw = (control: KeyedControl): RenderedPage["components"] =>
      componentOf(control, (interaction) => this.#onClick(interaction, control));
    return { embeds, components: rows.map((row) => row.map(draw)), allowedMentions: { parse: [] } };
  }

  override modalDidSubmit(interaction: ModalSubmitInteraction, key: string): Promise<void> {
    const control = this.state.screen.rows.flat().find((each) => each.key === key);
    return this.#asClicker(interaction, (reader) =>
      control?.type === "button"
        ? this.#act(interaction, reader, control.intent, submitted(interaction))
        : tell(interaction, NOTICES.changed),
    );
  }

  #onClick(interaction: MessageComponentInteraction, control: KeyedControl): Promise<void> {
    return this.#asClicker(interaction, async (reader) => {
      if (control.type === "button" && control.modal) {
        await openSource(reader, this.state.session.place);
        return this.showModal(interaction, { key: control.key, ...control.modal });
      }
      const picks = interaction instanceof SelectMenuInteraction ? interaction.values : undefined;
      const picked = control.type === "select" ? control.choices.find(({ value }) => value === picks?.[0]) : undefined;
      const intent = picked?.intent ?? (control.type === "link" ? undefined : control.intent);
      if (intent) await this.#act(interaction, reader, intent, { picks, nonce: interaction.id });
    });
  }

  async #asClicker(interaction: RepliableInteraction, act: (reader: Reader) => Promise<void>): Promise<void> {
    const { ownerId = interaction.user.id } = this.props;
    if (ownerId !== interaction.user.id) return tell(interaction, NOTICES.notYours);
    const reader = await readerOf(interaction);
    try {
      await act(reader);
    } catch (error) {
      const refusal = asRefusal(error);
      await this.#clearIfClosed(reader);
      await refuse(interaction, refusal);
    }
  }

  async #act(
    interaction: RepliableInteraction,
    reader: Reader,
    intent: Intent,
    given: Given & { nonce: string },
  ): Promise<void> {
    const { session } = this.state;
    const next = await follow(intent, { ...given, reader, session });
    if (this.props.audience === "private") {
      const shown = await visitAfter(reader, next);
      await this.setState({
        session: shown.session,
        screen: screenOf(reader, shown, "private"),
        cause: interaction.id,
      });
      return this.#followRun(reader);
    }

    const staysHere = isSameSource(next.place, session.place);
    const mayMove = this.props.audience === "shared" && BROWSING.includes(intent.type);
    // Someone who sees more of this page than the channel does may be typing what only they should know.
    const paged = mayMove && staysHere && intent.type !== "narrow" ? await publicVisit(reader, next) : undefined;
    if (paged) return this.#share(reader, paged);

    const own = await visitAfter(reader, next);
    const common = mayMove ? await sharedVisit(reader, own) : undefined;
    if (common) return this.#share(reader, common);
    const hasActedOnItem = next.flash?.level === "success" && session.place.zoom?.item !== undefined;
    await this.#redrawShared(reader, hasActedOnItem ? goingBack(session) : session);
    return ViewPage.sendPrivately(interaction, reader, own);
  }

  #share(reader: Reader, shown: Visit): Promise<void> {
    return this.setState({ session: shown.session, screen: screenOf(reader, shown, "shared") });
  }

  /** Shows the channel what one person's click has changed, or that the page is no longer theirs to see. */
  async #redrawShared(reader: Reader, session = this.state.session): Promise<void> {
    if (this.props.audience !== "shared") return;
    const shown = await publicVisit(reader, session);
    await (shown ? this.#share(reader, shown) : this.setState({ screen: WITHDRAWN }));
  }

  /** After a refusal: a message whose own page has closed stops showing it. */
  async #clearIfClosed(reader: Reader): Promise<void> {
    if (this.props.audience !== "private") return this.#redrawShared(reader);
    const { place, trail } = this.state.session;
    const refusal = await openSource(reader, place).then(() => undefined, asRefusal);
    if (!refusal) return;
    const controls = [
      ...(trail.length > 0 ? [button("Back", { type: "back" })] : []),
      button("Try again", { type: "look" }),
    ];
    await this.setState({ screen: noticeScreen("No longer available", undefined, controls), cause: undefined });
  }

  #followRun(reader: Reader): void {
    const { session, cause } = this.state;
    const id = runIdAt(session.place);
    if (id === undefined) return;
    const redraw = async (): Promise<boolean> => {
      const shown = await visit(reader, session);
      const screen = screenOf(reader, shown, "private");
      let isCurrent = false;
      await this.setState((now) => {
        isCurrent = now.cause === cause;
        return isCurrent ? { session: shown.session, screen } : null;
      });
      return isCurrent && isSameSource(shown.session.place, session.place);
    };
    reader.scope.defer(watchRun(reader, id, redraw));
  }
}
