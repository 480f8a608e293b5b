import type { AutocompleteInteraction } from "./interactions/autocomplete.ts";
import type { ChatInputCommandInteraction, ContextMenuCommandInteraction } from "./interactions/command.ts";
import type { ButtonInteraction, SelectMenuInteraction } from "./interactions/component.ts";
import type { Interaction } from "./interactions/create.ts";
import type { ModalSubmitInteraction } from "./interactions/modal.ts";
import { findPage } from "./pages/outside.ts";
import type { Page } from "./pages/page.ts";
import { type Middleware, Pipeline } from "./pipeline.ts";
import { clientSettings, type SlashasaurusClientOptions } from "./settings.ts";
import { Channel } from "./structures/channel.ts";
import { Guild } from "./structures/guild.ts";
import type { Message } from "./structures/message.ts";
import { User } from "./structures/people.ts";
import type { MentionOptions } from "./wire/message.ts";
import { callDiscord, route } from "./wire/rest.ts";

interface Events {
  /** Every interaction. It is the place to answer components that belong to no page. */
  interactionCreate: Interaction;
  commandRun: ChatInputCommandInteraction;
  contextMenuRun: ContextMenuCommandInteraction;
  autocomplete: AutocompleteInteraction;
  modalSubmit: ModalSubmitInteraction;
  buttonPressed: ButtonInteraction;
  selectChanged: SelectMenuInteraction;
  userSelectChanged: SelectMenuInteraction;
  roleSelectChanged: SelectMenuInteraction;
  channelSelectChanged: SelectMenuInteraction;
  mentionableSelectChanged: SelectMenuInteraction;
  /** Never emitted: there is no gateway connection to become ready. */
  ready: SlashasaurusClient;
}

export type ClientEvent = keyof Events;
type Listener<Event extends ClientEvent> = (subject: Events[Event]) => unknown;
type Values = Record<string, unknown>;
type CommandArguments = [ChatInputCommandInteraction, SlashasaurusClient, Values];
type ContextMenuArguments = [ContextMenuCommandInteraction, SlashasaurusClient];
type AutocompleteArguments = [AutocompleteInteraction, string, string | number, SlashasaurusClient, Values];

let current: SlashasaurusClient | undefined;

/** The app's client, or a plain one if it made none. */
export function currentClient(): SlashasaurusClient {
  return current ?? new SlashasaurusClient();
}

/** Options, middleware and events. An app that needs any makes one client, in `discord/index.ts`. */
export class SlashasaurusClient {
  readonly logger: SlashasaurusClientOptions["logger"];
  /** @internal */
  readonly commandMiddleware = new Pipeline<CommandArguments>();
  /** @internal */
  readonly contextMenuMiddleware = new Pipeline<ContextMenuArguments>();
  /** @internal */
  readonly autocompleteMiddleware = new Pipeline<AutocompleteArguments>();
  readonly #listeners = new Map<ClientEvent, Set<Listener<never>>>();

  readonly users = {
    fetch: async (id: string): Promise<User> =>
      new User(await callDiscord({ method: "GET", path: route`/users/${id}` })),
  };
  readonly channels = {
    fetch: async (id: string): Promise<Channel> =>
      new Channel(await callDiscord({ method: "GET", path: route`/channels/${id}` })),
  };
  readonly guilds = { fetch: (id: string): Promise<Guild> => new Guild({ id }).fetch() };

  /** Of discord.js's options only `allowedMentions` counts: the others are about the gateway. */
  constructor(
    discordOptions: { allowedMentions?: MentionOptions; [option: string]: unknown } = {},
    options: SlashasaurusClientOptions = {},
  ) {
    Object.assign(clientSettings, options, { allowedMentions: discordOptions.allowedMentions });
    this.logger = options.logger;
    current = this;
  }

  useCommandMiddleware(middleware: Middleware<CommandArguments>): void {
    this.commandMiddleware.use(middleware);
  }

  useAutocompleteMiddleware(middleware: Middleware<AutocompleteArguments>): void {
    this.autocompleteMiddleware.use(middleware);
  }

  useContextMenuMiddleware(middleware: Middleware<ContextMenuArguments>): void {
    this.contextMenuMiddleware.use(middleware);
  }

  on<Event extends ClientEvent>(event: Event, listener: Listener<Event>): this {
    this.#listeners.set(event, (this.#listeners.get(event) ?? new Set()).add(listener));
    return this;
  }

  once<Event extends ClientEvent>(event: Event, listener: Listener<Event>): this {
    const single: Listener<Event> = (subject) => {
      this.off(event, single);
      return listener(subject);
    };
    return this.on(event, single);
  }

  off<Event extends ClientEvent>(event: Event, listener: Listener<Event>): this {
    this.#listeners.get(event)?.delete(listener);
    return this;
  }

  /** @internal Waits for each listener in turn. */
  async emit(event: ClientEvent, subject: Events[ClientEvent]): Promise<void> {
    for (const listener of this.#listeners.get(event) ?? []) await listener(subject as never);
  }

  /** The page that a message shows. `setState` on it updates that message. */
  getPageFromMessage(message: Message | string, interaction?: Interaction): Promise<Page | undefined> {
    return findPage(message, interaction);
  }

  /** The build finds the commands, so the path is not read. `register: false` leaves Discord's list alone. */
  async registerCommandsFrom(_path?: string, register = true, _token?: string): Promise<void> {
    clientSettings.skipsRegistration = !register;
  }

  /** Registers the commands in one server instead of globally. */
  async registerGuildCommandsFrom(_path: string, guildId: string, register = true, _token?: string): Promise<void> {
    Object.assign(clientSettings, { guildId, skipsRegistration: !register });
  }

  /** Nothing to do: the build finds `discord/pages/`. */
  async registerPagesFrom(_path?: string): Promise<void> {}

  /** Nothing to do: the build finds `discord/modals/`. */
  async registerModalsFrom(_path?: string): Promise<void> {}

  /** Nothing to do: Discord calls the Worker, and the token is the setting `DISCORD_BOT_TOKEN`. */
  async login(_token?: string): Promise<void> {}
}
