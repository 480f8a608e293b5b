import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";

export const users = sqliteTable(
  "users",
  {
    workspace: text("workspace").notNull(),
    id: text("id").notNull(),
    /** In lower case. */
    email: text("email").notNull(),
    name: text("name"),
    roles: text("roles", { mode: "json" }).$type<string[]>().notNull(),
    discordId: text("discord_id"),
    /** `<issuer>#<sub>`, from the first sign-in with OpenID Connect. */
    oidcSubject: text("oidc_subject"),
    createdAt: text("created_at").notNull(),
    updatedAt: text("updated_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.workspace, table.id] }),
    uniqueIndex("users_by_email").on(table.workspace, table.email),
    uniqueIndex("users_by_discord_id").on(table.workspace, table.discordId),
    uniqueIndex("users_by_oidc_subject").on(table.workspace, table.oidcSubject),
  ],
);

/** What Discord said of a member of the configured server when a browser signed in. */
export interface DiscordMembership {
  v: 1;
  discordId: string;
  name: string;
  guildId: string;
  roleIds: string[];
  /** When the roles are no longer trusted, in milliseconds since 1970. */
  recheckAt: number;
  /** The member's OAuth token, sealed, with which to ask again. */
  accessToken: string;
}

/** Bearer tokens and browser sessions. Only the hash of each secret is kept. */
export const credentials = sqliteTable(
  "credentials",
  {
    hash: text("hash").primaryKey(),
    id: text("id").notNull(),
    kind: text("kind", { enum: ["token", "session"] }).notNull(),
    workspace: text("workspace").notNull(),
    /** Null for the admin's session, and for a server member who has no account. */
    userId: text("user_id"),
    name: text("name"),
    discord: text("discord", { mode: "json" }).$type<DiscordMembership>(),
    createdAt: text("created_at").notNull(),
    expiresAt: text("expires_at"),
  },
  (table) => [
    index("credentials_by_user").on(table.workspace, table.userId),
    index("credentials_by_expiry").on(table.expiresAt),
  ],
);

/** What using a one-time link does. */
export type LinkPurpose =
  | { kind: "sign-in"; userId: string; email: string; next?: string }
  | { kind: "sign-up"; email: string; next?: string }
  | { kind: "admin"; tokenMark: string; next?: string }
  | { kind: "connect-discord"; discordId: string; username: string };

export const oneTimeLinks = sqliteTable(
  "one_time_links",
  {
    hash: text("hash").primaryKey(),
    workspace: text("workspace").notNull(),
    purpose: text("purpose", { mode: "json" }).$type<LinkPurpose & { v: 1 }>().notNull(),
    expiresAt: text("expires_at").notNull(),
  },
  (table) => [index("one_time_links_by_expiry").on(table.expiresAt)],
);

/** A workspace without a row is closed. */
export const signUpPolicies = sqliteTable("sign_up_policies", {
  workspace: text("workspace").primaryKey(),
  open: integer("open", { mode: "boolean" }).notNull(),
  domains: text("domains", { mode: "json" }).$type<string[]>().notNull(),
  roles: text("roles", { mode: "json" }).$type<string[]>().notNull(),
});

export const rateCounters = sqliteTable(
  "rate_counters",
  {
    /** A hash of the workspace, the rate's name and whom it counts. */
    key: text("key").primaryKey(),
    count: integer("count").notNull(),
    resetsAt: integer("resets_at").notNull(),
  },
  (table) => [index("rate_counters_by_reset").on(table.resetsAt)],
);
