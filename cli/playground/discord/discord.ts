import { deleteMessage, findMessage, messagesIn } from "./chat.ts";
import { Actor } from "./client/actor.ts";
import { type Expectation, Interaction, meets } from "./client/interaction.ts";
import type { Channel, Command, Message, Person, RestCall, Role, Server } from "./model.ts";
import type { Fault } from "./rest/faults.ts";
import { textOf } from "./text-of.ts";
import { type Check, waitUntil } from "./wait.ts";
import type { Rules, World } from "./world.ts";

interface Placed {
  /** A new one gets a fresh id unless given. */
  id?: string;
  /** The home server unless given. */
  server?: { id: string };
}

export interface UserOptions extends Placed, Partial<Pick<Person, "displayName" | "locale" | "refusesDms">> {
  /** Replaces their roles in that server. By name or id; a name that is new makes a role. */
  roles?: readonly (string | { id: string })[];
}

/** A test's handle on the stand-in. `user`, `server`, `role` and `channel` find a thing by name, or make it. */
export class Discord {
  readonly #world: World;
  readonly rules: Rules;
  /** The REST calls that the app has made, oldest first. */
  readonly calls: RestCall[];

  /** @internal */
  constructor(world: World) {
    this.#world = world;
    this.rules = world.rules;
    this.calls = world.calls;
  }

  /** A member of a server, at its #general channel. `admin`, `member` and `guest` exist from the start. */
  user(username: string, { id, server, roles, ...details }: UserOptions = {}): Actor {
    const { directory } = this.#world;
    const person = Object.assign(directory.ensurePerson(username, id), details);
    const place = this.#serverOr(server);
    const roleIds = roles?.map((role) => (typeof role === "string" ? directory.ensureRole(place, role) : role).id);
    place.members[person.id] = roleIds ?? place.members[person.id] ?? [];
    this.#world.changed();
    return new Actor(this.#world, person, directory.ensureChannel(place, "general"));
  }

  /** With no name, the home server. */
  server(name?: string, { id }: { id?: string } = {}): Server {
    return name ? this.#world.directory.ensureServer(name, id) : this.#world.directory.home;
  }

  role(name: string, { id, server, permissions }: Placed & { permissions?: bigint | string } = {}): Role {
    const role = this.#world.directory.ensureRole(this.#serverOr(server), name, id);
    return Object.assign(role, permissions !== undefined && { permissions: String(permissions) });
  }

  channel(name = "general", options: Placed & Partial<Pick<Channel, "kind" | "state">> = {}): Channel {
    const { id, server, kind, state } = options;
    const channel = this.#world.directory.ensureChannel(this.#serverOr(server), name, kind, id);
    this.#world.changed();
    return Object.assign(channel, state && { state });
  }

  /** What the app has registered, globally and for servers. */
  async commands(): Promise<Command[]> {
    await this.#world.commandsReady();
    return this.#world.commands;
  }

  /** Every interaction that was sent, oldest first. */
  get interactions(): Interaction[] {
    return [...this.#world.exchanges.values()].map((exchange) => new Interaction(this.#world, exchange));
  }

  /** One channel's messages or all of them, oldest first, everyone's ephemeral ones included. */
  messages(channel?: { id: string }): Message[] {
    return channel ? messagesIn(this.#world, channel.id) : [...this.#world.messages.values()];
  }

  /** A message as it is now. */
  message(message: string | { id: string }): Message {
    return findMessage(this.#world, typeof message === "string" ? message : message.id);
  }

  /** Deletes a message as a moderator would: the app is not told. */
  deleteMessage(message: { id: string }): void {
    deleteMessage(this.#world, message.id);
  }

  /** Makes the 15 minutes of every token so far be over. */
  expireTokens(): void {
    for (const exchange of this.#world.exchanges.values()) exchange.expiresAt = 0;
  }

  /** Makes the next matching REST calls fail. */
  fail(fault: Fault): void {
    this.#world.faults.add({ ...fault });
  }

  clearFaults(): void {
    this.#world.faults.clear();
  }

  /** Resolves with the first truthy result of `check`. */
  waitFor<T>(check: Check<T>): Promise<T> {
    return waitUntil(check, this.rules.waitMs, () => String(check));
  }

  /** Waits for a message that is as expected, in one channel or any. */
  waitForMessage(expected: Expectation, channel?: { id: string }): Promise<Message> {
    const find = (): Message | undefined => this.messages(channel).findLast((message) => meets(message, expected));
    const describe = (): string =>
      `a message with ${expected}. The newest: ${this.messages(channel).slice(-1).map(textOf)}`;
    return waitUntil(find, this.rules.waitMs, describe);
  }

  #serverOr(server: { id: string } | undefined): Server {
    return server ? this.#world.directory.server(server.id) : this.#world.directory.home;
  }
}
