import { Refusal } from "./errors.ts";
import type { Channel, Person, Role, Server } from "./model.ts";
import { Permission } from "./protocol.ts";
import { newSnowflake } from "./snowflake.ts";

export interface DirectoryData {
  people: Person[];
  servers: Server[];
  channels: Channel[];
  /** The server in which people act unless told otherwise. */
  homeId: string;
}

/** Who and what exists. Each `ensure` method finds a thing, or makes it. */
export class Directory {
  readonly data: DirectoryData;
  readonly bot: Person;

  constructor(data: DirectoryData, applicationId: string) {
    this.data = data;
    this.bot = { id: applicationId, username: "quire", displayName: "Quire", locale: "en-US", isBot: true };
  }

  get home(): Server {
    return this.server(this.data.homeId);
  }

  findPerson(id: string): Person | undefined {
    return id === this.bot.id ? this.bot : this.data.people.find((person) => person.id === id);
  }

  person(id: string): Person {
    return this.findPerson(id) ?? refuse("unknownUser");
  }

  server(id: string): Server {
    return this.data.servers.find((server) => server.id === id) ?? refuse("unknownServer");
  }

  channel(id: string): Channel {
    return this.data.channels.find((channel) => channel.id === id) ?? refuse("unknownChannel");
  }

  serverOf(channel: Channel): Server | undefined {
    return channel.serverId ? this.server(channel.serverId) : undefined;
  }

  channelsOf(server: Server): Channel[] {
    return this.data.channels.filter(({ serverId }) => serverId === server.id);
  }

  canEnter(person: Person, channel: Channel): boolean {
    const server = this.serverOf(channel);
    return server ? Object.hasOwn(server.members, person.id) : channel.recipientId === person.id;
  }

  ensurePerson(username: string, id?: string): Person {
    const found = this.data.people.find((person) => (id ? person.id === id : person.username === username));
    return (
      found ?? add(this.data.people, { id: id ?? newSnowflake(), username, displayName: username, locale: "en-US" })
    );
  }

  ensureServer(name: string, id?: string): Server {
    const found = this.data.servers.find((server) => (id ? server.id === id : server.name === name));
    const server = found ?? add(this.data.servers, { id: id ?? newSnowflake(), name, roles: [], members: {} });
    this.ensureChannel(server, "general");
    return server;
  }

  ensureRole(server: Server, name: string, id?: string): Role {
    const found = server.roles.find((role) => (id ? role.id === id : role.name === name || role.id === name));
    return found ?? add(server.roles, { id: id ?? newSnowflake(), name, permissions: "0" });
  }

  ensureChannel(server: Server, name: string, kind: Channel["kind"] = "text", id?: string): Channel {
    const found = this.channelsOf(server).find((channel) => (id ? channel.id === id : channel.name === name));
    return found ?? add(this.data.channels, { id: id ?? newSnowflake(), kind, name, serverId: server.id });
  }

  ensureDm(person: Person): Channel {
    const found = this.data.channels.find(({ recipientId }) => recipientId === person.id);
    const name = this.bot.displayName;
    return found ?? add(this.data.channels, { id: newSnowflake(), kind: "dm", name, recipientId: person.id });
  }
}

export function permissionsOf(server: Server, personId: string): bigint {
  const held = server.roles.filter(({ id }) => server.members[personId]?.includes(id));
  const granted = held.reduce<bigint>((bits, role) => bits | BigInt(role.permissions), Permission.everyday);
  return granted & Permission.administrator ? Permission.all : granted;
}

function add<T>(list: T[], item: T): T {
  list.push(item);
  return item;
}

function refuse(kind: ConstructorParameters<typeof Refusal>[0]): never {
  throw new Refusal(kind);
}
