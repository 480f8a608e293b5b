import { QuireError } from "../../../core/errors.ts";
import type { Scope } from "../../../core/scope.ts";
import type { ViewRequest } from "../../../core/view/source.ts";
import { currentScope } from "../../../sdk/current-scope.ts";
import type { BaseInteraction } from "../../../sdk/discord/interactions/base.ts";
import { viewerForDiscordUser } from "../../discord-identity.ts";
import type { Session } from "./model.ts";

/** Whom a view is opened for. Handlers run as the system, so nothing here may use their scope as it is. */
export interface Reader {
  scope: Scope;
  /** Tells strangers apart, for the rate limit. */
  discordId?: string;
}

export async function readerOf({ raw, user }: Pick<BaseInteraction, "raw" | "user">): Promise<Reader> {
  const scope = currentScope();
  return { scope: { ...scope, viewer: await viewerForDiscordUser(scope, raw) }, discordId: user.id };
}

/** Nobody in particular. All that a channel sees is drawn for this reader. */
export function everyone(scope: Scope): Reader {
  return { scope: { ...scope, viewer: null } };
}

/** Discord does not tell a reader's zone. */
export function timeZoneOf({ env }: Scope): string {
  const timeZone = env.QUIRE_DISCORD_TIME_ZONE || "UTC";
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw new QuireError("NOT_CONFIGURED", `QUIRE_DISCORD_TIME_ZONE is "${timeZone}". Use a name like Europe/Paris.`);
  }
}

export function requestOf({ scope }: Reader, { place, locale }: Session): ViewRequest {
  return { params: place.params, locale, timeZone: timeZoneOf(scope), hasNoSession: true };
}
