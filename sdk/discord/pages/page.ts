import { limits } from "../../../core/limits/index.ts";
import { currentClient, type SlashasaurusClient } from "../client.ts";
import type { MessageComponentInteraction } from "../interactions/component.ts";
import type { Interaction } from "../interactions/create.ts";
import type { ModalSubmitInteraction } from "../interactions/modal.ts";
import type { RepliableInteraction } from "../interactions/repliable.ts";
import { Checker } from "../wire/checker.ts";
import type { MessageOptions } from "../wire/message.ts";
import { tracked } from "../work.ts";
import type { PageNode } from "./component.ts";
import { formatCustomId, modalControl, parseCustomId } from "./custom-id.ts";
import { homeOf, type PageMessage, requireHome } from "./home.ts";
import { sendAsForumPost, sendAsReply, sendToChannel } from "./send.ts";
import { serializePlainly } from "./serialize.ts";

export interface RenderedPage extends Omit<MessageOptions, "components" | "ephemeral"> {
  components?: PageNode;
}

type Woken<Props, State> = { props: Props; state: State } | Record<string, never>;

/** Gives a page's props and state back, or `{}` to close the page. */
export type DeserializeStateFn<Props = unknown, State = unknown> = (
  serializedState: string,
  interaction?: MessageComponentInteraction | ModalSubmitInteraction,
) => Woken<Props, State> | Promise<Woken<Props, State>>;

export type StateUpdate<Props, State> =
  Partial<State> | null | ((previous: Readonly<State>, props: Readonly<Props>) => Partial<State> | null);

export interface PageModal {
  /** Handed to `modalDidSubmit`, to tell the page's modals apart. */
  key: string;
  title: string;
  /** Labels with their inputs, and text displays: builders, or Discord's JSON. */
  components: readonly object[];
}

/** A message that draws itself from its state, which is stored for as long as the message is in use. */
export abstract class Page<Props = unknown, State = unknown> {
  /** Names the class in storage for good. */
  static pageId: string;
  static deserializeState?: DeserializeStateFn;
  /** Only the person whose interaction sent the page may use it. */
  static openerOnly?: boolean;
  /** Milliseconds without use after which the controls are disabled and the state is deleted. */
  static expiresAfter?: number;
  /** `render` reads more than props and state, so a render that differs is no sign of changed code. */
  static readsOutsideData?: boolean;

  readonly props: Readonly<Props>;
  declare state: Readonly<State>;
  latestInteraction: Interaction | RepliableInteraction | null = null;

  constructor(props: Props) {
    this.props = props;
  }

  abstract render(): RenderedPage | Promise<RenderedPage>;

  /** Called once, on the instance that was sent. */
  pageDidSend?(): unknown;

  /** Called when an instance is dropped from memory, `pageTtl` after its last use. */
  pageWillLeaveCache?(): unknown;

  /** Gets the submission of a modal that `showModal` opened. It is a handler like any other. */
  modalDidSubmit?(interaction: ModalSubmitInteraction, key: string): unknown;

  get client(): SlashasaurusClient {
    return currentClient();
  }

  /** Where the page is shown, or `null` before it is sent. */
  get message(): PageMessage | null {
    return homeOf(this)?.message ?? null;
  }

  /** Plain props and state need no override, and then no `deserializeState` either. */
  serializeState(): string {
    return serializePlainly(this);
  }

  /** Merges into the state, stores it and redraws the message. `null` only redraws. */
  setState(update: StateUpdate<Props, State>): Promise<void> {
    return tracked(() => requireHome(this).setState(this, update as StateUpdate<unknown, unknown>));
  }

  /** Shows another page in this one's message. */
  transitionTo(page: Page): Promise<void> {
    return tracked(() => requireHome(this).transition(page));
  }

  /** Disables the controls and deletes the state. */
  close(): Promise<void> {
    return tracked(() => requireHome(this).close());
  }

  /** Answers a click on this page with a modal, whose submission goes to `modalDidSubmit`. */
  showModal(interaction: MessageComponentInteraction, { key, title, components }: PageModal): Promise<void> {
    return tracked(async () => {
      const check: Checker = new Checker(`Page "${classOf(this).pageId}"`);
      const clicked = parseCustomId(interaction.customId);
      if (!clicked || !this.modalDidSubmit) check.refuse("showModal needs a click on a page that has modalDidSubmit");
      check.text("a modal's key", key, limits.discord.modalKeyLength);
      const custom_id = formatCustomId({ ...clicked, control: modalControl(key) });
      await interaction.showModal({ custom_id, title, components });
    });
  }

  sendAsReply(interaction: RepliableInteraction, ephemeral = false): Promise<void> {
    return tracked(() => sendAsReply(this, interaction, ephemeral));
  }

  sendToChannel(channel: { id: string } | string): Promise<void> {
    return tracked(() => sendToChannel(this, idOf(channel)));
  }

  sendAsForumPost(channel: { id: string } | string, title: string): Promise<void> {
    return tracked(() => sendAsForumPost(this, idOf(channel), title));
  }
}

export type PageClass = Omit<typeof Page, "prototype"> & (new (props: never) => Page);

export function classOf(page: Page): PageClass {
  return page.constructor as PageClass;
}

function idOf(channel: { id: string } | string): string {
  return typeof channel === "string" ? channel : channel.id;
}
