import type { APIGuild, APIInteractionGuildMember } from "discord-api-types/v10";
import { callDiscord, route } from "../wire/rest.ts";
import { GuildMember, User } from "./people.ts";

/** An interaction names its server by id alone. `fetch()` gives one with the rest filled in. */
export class Guild {
  readonly id: string;
  readonly name: string | null;
  readonly ownerId: string | null;
  readonly members = {
    fetch: async (userId: string): Promise<GuildMember> => {
      const path = route`/guilds/${this.id}/members/${userId}`;
      const member = await callDiscord<APIInteractionGuildMember>({ method: "GET", path });
      return new GuildMember(member, new User(member.user));
    },
  };

  /** @internal */
  constructor(raw: Partial<APIGuild> & { id: string }) {
    this.id = raw.id;
    this.name = raw.name ?? null;
    this.ownerId = raw.owner_id ?? null;
  }

  async fetch(): Promise<Guild> {
    return new Guild(await callDiscord({ method: "GET", path: route`/guilds/${this.id}` }));
  }
}
