import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { emailSchema, type User } from "./schemas.ts";
import { admitByEmail } from "./sign-up.ts";
import { findUser, updateUser } from "./users.ts";

/** Someone whom Discord or an OpenID Connect provider has vouched for. */
export interface OutsideAccount {
  /** The field of a user that holds `id`. */
  key: "discordId" | "oidcSubject";
  id: string;
  name?: string;
  /** Only an address that the provider says it has verified. */
  verifiedEmail?: string;
}

/**
 * The user behind an outside account. The first sign-in finds them by email and remembers the account,
 * so that an address which later passes to someone else does not carry the user with it.
 */
export async function admitOutsideAccount(scope: Scope, account: OutsideAccount): Promise<User | undefined> {
  const known = await findUser(scope, account.key, account.id);
  if (known) return known;
  const email = emailSchema.safeParse(account.verifiedEmail).data;
  const user = email === undefined ? undefined : await admitByEmail(scope, email);
  if (!user) return undefined;
  requireUnconnected(user, account);
  return updateUser(scope, user.id, { [account.key]: account.id, name: user.name ?? shortName(account) });
}

function shortName({ name }: OutsideAccount): string | undefined {
  return name?.slice(0, limits.request.nameLength);
}

export function requireUnconnected(user: User, { key, id }: Pick<OutsideAccount, "key" | "id">): void {
  if (user[key] === null || user[key] === id) return;
  const service = key === "discordId" ? "Discord" : "single sign-on";
  const advice = `An admin can disconnect that one by clearing the user's ${key}.`;
  throw new QuireError("CONFLICT", `${user.email} is connected to another ${service} account. ${advice}`);
}
