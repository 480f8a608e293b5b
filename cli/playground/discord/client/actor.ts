import { blankMessage, canSee, findMessage, messagesIn, sendMessage } from "../chat.ts";
import { deliver } from "../delivery.ts";
import { NotPossible } from "../errors.ts";
import { type Act, openExchange } from "../exchange.ts";
import type { Channel, Message, Person } from "../model.ts";
import { CommandType, InteractionType } from "../protocol.ts";
import { nameOf } from "../reading.ts";
import { changeOf } from "../rest/body.ts";
import type { Choice } from "../rules/command.ts";
import type { Control } from "../rules/controls.ts";
import type { World } from "../world.ts";
import { commandData, pickRunnable, type Runnable, runnablesFor } from "./commands.ts";
import { Interaction, InteractionFailed } from "./interaction.ts";
import { type ModalValues, submittedComponents } from "./modal-values.ts";
import { checkRequired, type OptionValues, optionNamed, optionsData } from "./options.ts";
import { checkCount, findButton, findSelect, selectValues } from "./picks.ts";
import { Resolver, type Value } from "./resolver.ts";

/** An interaction stands for its message as it is now. A message is used as it was, however old that is. */
export type Target = Interaction | Message;

type Deed = Omit<Act, "person" | "channel"> & { channel?: Channel };

/**
 * A person at Discord's client, in one channel. Each action resolves at the app's first answer. It throws
 * `InteractionFailed` if Discord would show a failure, and `NotPossible` if the client would not allow it.
 */
export class Actor {
  readonly #world: World;
  readonly #person: Person;
  readonly id: string;
  readonly channel: Channel;

  /** @internal */
  constructor(world: World, person: Person, channel: Channel) {
    this.#world = world;
    this.#person = person;
    this.id = person.id;
    this.channel = channel;
  }

  /** The same person in another channel. */
  in(channel: { id: string }): Actor {
    return new Actor(this.#world, this.#person, this.#world.directory.channel(channel.id));
  }

  inDm(): Actor {
    return this.in(this.#world.directory.ensureDm(this.#person));
  }

  /** What this person sees in the channel, oldest first. */
  messages(): Message[] {
    return messagesIn(this.#world, this.#enter(this.channel).id).filter((message) => canSee(this.id, message));
  }

  say(content: string): Message {
    const blank = blankMessage(this.#enter(this.channel).id, this.#person);
    return sendMessage(this.#world, blank, changeOf({ json: { content }, uploads: new Map() }));
  }

  /** Runs a slash command: `command("poll create", { question: "Lunch?" })`. */
  async command(name: string, options: OptionValues = {}): Promise<Interaction> {
    const runnable = await this.#runnable(CommandType.slash, name);
    const resolver = new Resolver(this.#world, this.channel);
    const given = optionsData(runnable, options, resolver);
    checkRequired(runnable, given);
    const data = { ...commandData(runnable, given), ...resolver.data };
    return this.#do({ type: InteractionType.command, data, summary: `/${runnable.name}` });
  }

  /** What the app suggests while `typed` is in one option of a command. */
  async autocomplete(name: string, option: string, typed = "", others: OptionValues = {}): Promise<Choice[]> {
    const runnable = await this.#runnable(CommandType.slash, name);
    const { type, autocomplete } = optionNamed(runnable, option);
    if (!autocomplete) throw new NotPossible(`The option "${option}" of /${runnable.name} has no autocomplete.`);
    const given = optionsData(runnable, { ...others, [option]: undefined }, new Resolver(this.#world, this.channel));
    const data = commandData(runnable, [...given, { type, name: option, value: typed, focused: true }]);
    const summary = `Autocomplete for /${runnable.name}`;
    const { token } = await this.#do({ type: InteractionType.autocomplete, data, summary, focusedType: type });
    return this.#world.exchanges.get(token)?.choices ?? [];
  }

  async userMenu(name: string, user: { id: string }): Promise<Interaction> {
    const runnable = await this.#runnable(CommandType.user, name);
    const resolver = new Resolver(this.#world, this.channel);
    const data = { ...commandData(runnable), target_id: resolver.entity("user", user), ...resolver.data };
    return this.#do({ type: InteractionType.command, data, summary: name });
  }

  async messageMenu(name: string, target: Target): Promise<Interaction> {
    const { message, channel } = this.#look(target);
    const runnable = await this.in(channel).#runnable(CommandType.message, name);
    const data = { ...commandData(runnable), target_id: message.id, resolved: { messages: { [message.id]: message } } };
    return this.#do({ type: InteractionType.command, data, summary: name, channel });
  }

  /** Clicks the button with this label, emoji or custom id. */
  async click(target: Target, button: string | RegExp): Promise<Interaction> {
    const seen = this.#look(target);
    return this.#use(seen, findButton(seen.message, button), {});
  }

  /** Picks by value or label, in the message's first select or the one with this placeholder or custom id. */
  async select(target: Target, picks: Value | readonly Value[], which?: string | RegExp): Promise<Interaction> {
    const seen = this.#look(target);
    const select = findSelect(seen.message, which);
    const resolver = new Resolver(this.#world, seen.channel);
    const values = selectValues(select, [picks].flat(), resolver);
    checkCount(nameOf(select) || "The select", values, select.min_values, select.max_values);
    return this.#use(seen, select, { values, ...resolver.data });
  }

  /** Fills in the modal that an interaction opened. */
  async submit(opened: Interaction, values: ModalValues = {}): Promise<Interaction> {
    const opener = this.#world.exchanges.get(opened.token);
    if (!opener?.modal) throw new NotPossible(`${opener?.summary} opened no modal.`);
    if (opener.person.id !== this.id) throw new NotPossible("That modal was opened for someone else.");
    const { modal, channel } = opener;
    const resolver = new Resolver(this.#world, channel);
    const components = submittedComponents(modal, values, resolver);
    const data = { custom_id: modal.custom_id, components, ...resolver.data };
    const message = opener.message && (this.#world.messages.get(opener.message.id) ?? opener.message);
    const summary = `Submitting "${modal.title}"`;
    return this.#do({ type: InteractionType.modalSubmit, data, summary, channel, message, opener });
  }

  /** Sends any `data`, with none of the client's checks: an unknown command, say, or a made-up custom id. */
  async send(type: number, data: Record<string, unknown>, target?: Target): Promise<Interaction> {
    const message = target instanceof Interaction ? target.message : target;
    const channel = message && this.#world.directory.channel(message.channel_id);
    return this.#do({ type, data, message, channel, summary: String(data.name ?? data.custom_id) });
  }

  #enter(channel: Channel): Channel {
    if (this.#world.directory.canEnter(this.#person, channel)) return channel;
    throw new NotPossible(`${this.#person.displayName} is not in the server or DM of #${channel.name}.`);
  }

  #look(target: Target): { message: Message; channel: Channel } {
    const message = target instanceof Interaction ? target.message : target;
    if (!canSee(this.id, findMessage(this.#world, message.id)))
      throw new NotPossible(`${this.#person.displayName} cannot see that message: it is someone else's ephemeral one.`);
    return { message, channel: this.#world.directory.channel(message.channel_id) };
  }

  async #runnable(type: number, name: string): Promise<Runnable> {
    return pickRunnable(await runnablesFor(this.#world, this.#person, this.channel), type, name);
  }

  #use(seen: { message: Message; channel: Channel }, control: Control, picked: object): Promise<Interaction> {
    const data = { component_type: control.type, id: control.id, custom_id: control.custom_id, ...picked };
    return this.#do({ type: InteractionType.component, data, summary: `Using "${nameOf(control)}"`, ...seen });
  }

  async #do({ channel = this.channel, ...deed }: Deed): Promise<Interaction> {
    const exchange = openExchange(this.#world, { ...deed, person: this.#person, channel: this.#enter(channel) });
    await deliver(this.#world, exchange);
    const interaction = new Interaction(this.#world, exchange);
    if (exchange.failure) throw new InteractionFailed(exchange.summary, interaction);
    return interaction;
  }
}
