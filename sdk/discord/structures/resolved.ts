import { Collection } from "@discordjs/collection";
import type { APIInteractionDataResolved } from "discord-api-types/v10";
import { Channel } from "./channel.ts";
import { Attachment } from "./message.ts";
import { GuildMember, Role, User } from "./people.ts";

/** The users, roles, channels and files that an interaction names by id. */
export class Resolved {
  readonly users: Collection<string, User>;
  readonly members = new Collection<string, GuildMember>();
  readonly roles: Collection<string, Role>;
  readonly channels: Collection<string, Channel>;
  readonly attachments: Collection<string, Attachment>;

  constructor(raw: APIInteractionDataResolved = {}) {
    this.users = collect(raw.users, User);
    this.roles = collect(raw.roles, Role);
    this.channels = collect(raw.channels, Channel);
    this.attachments = collect(raw.attachments, Attachment);
    for (const [id, member] of Object.entries(raw.members ?? {})) {
      const user = this.users.get(id);
      if (user) this.members.set(id, new GuildMember(member, user));
    }
  }

  /** A member where there is one, else a user or a role. */
  mentionable(id: string): GuildMember | User | Role | undefined {
    return this.members.get(id) ?? this.users.get(id) ?? this.roles.get(id);
  }
}

function collect<Raw, Made>(
  byId: Record<string, Raw> | undefined,
  Structure: new (raw: Raw) => Made,
): Collection<string, Made> {
  return new Collection(Object.entries(byId ?? {}).map(([id, raw]) => [id, new Structure(raw)]));
}
