import { permissionsOf } from "../directory.ts";
import { NotPossible } from "../errors.ts";
import type { Channel, Server, Upload } from "../model.ts";
import { ChannelType, Permission } from "../protocol.ts";
import { channelShape, memberShape, roleShape, userShape } from "../shapes.ts";
import type { World } from "../world.ts";

export type EntityKind = "user" | "role" | "mentionable" | "channel";

/** What can be typed, picked or attached. A user, role or channel is given by its id, its name, or itself. */
export type Value = string | number | boolean | { id: string } | Upload;

export function textOfValue(value: Value): string {
  if (typeof value !== "object") return String(value);
  return "id" in value ? value.id : value.name;
}

/** Turns what a person picked into ids, and gathers the `resolved` objects that go with them. */
export class Resolver {
  readonly #world: World;
  readonly #server: Server | undefined;
  readonly #found: Record<string, Record<string, object>> = {};

  constructor(world: World, channel: Channel) {
    this.#world = world;
    this.#server = world.directory.serverOf(channel);
  }

  /** To be spread into an interaction's `data`. */
  get data(): { resolved?: object } {
    return Object.keys(this.#found).length > 0 ? { resolved: this.#found } : {};
  }

  entity(kind: EntityKind, value: Value, channelTypes?: readonly number[] | null): string {
    const key = textOfValue(value);
    const finders = {
      user: () => this.#user(key),
      role: () => this.#role(key),
      mentionable: () => this.#user(key) ?? this.#role(key),
      channel: () => this.#channel(key, channelTypes),
    };
    const id = finders[kind]();
    if (!id) throw new NotPossible(`There is no ${kind} "${key}" to pick here.`);
    return id;
  }

  attachment(value: Value): string {
    if (typeof value !== "object" || !("data" in value)) throw new NotPossible("A file is given as { name, data }.");
    const attachment = this.#world.files.store(value);
    return this.#add("attachments", attachment.id, { ...attachment, ephemeral: true });
  }

  #user(key: string): string | undefined {
    const { directory } = this.#world;
    const person = directory.findPerson(key) ?? directory.data.people.find(({ username }) => username === key);
    if (!person) return undefined;
    if (this.#server?.members[person.id]) {
      const permissions = String(permissionsOf(this.#server, person.id));
      this.#add("members", person.id, { ...memberShape(this.#server, person.id), permissions });
    }
    return this.#add("users", person.id, userShape(person));
  }

  #role(key: string): string | undefined {
    const role = this.#server?.roles.find(({ id, name }) => key === id || key === name);
    return role && this.#add("roles", role.id, roleShape(role));
  }

  #channel(key: string, types?: readonly number[] | null): string | undefined {
    const { directory } = this.#world;
    const channel =
      this.#server && directory.channelsOf(this.#server).find(({ id, name }) => key === id || key === name);
    if (!channel || (types?.length && !types.includes(ChannelType[channel.kind]))) return undefined;
    const permissions = String(Permission.everyday);
    return this.#add("channels", channel.id, { ...channelShape(directory, channel), permissions });
  }

  #add(group: string, id: string, shape: object): string {
    this.#found[group] = { ...this.#found[group], [id]: shape };
    return id;
  }
}
