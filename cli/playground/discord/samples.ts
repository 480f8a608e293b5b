import type { Directory, DirectoryData } from "./directory.ts";
import { Permission } from "./protocol.ts";

// The ids are fixed, so that an app's config and its users.json can name them.
const [HOME, OTHER] = ["100000000000000001", "100000000000000002"];
const [ADMIN_ROLE, STAFF_ROLE, OTHER_ADMIN_ROLE] = ["200000000000000001", "200000000000000002", "200000000000000003"];
const [ADMIN, MEMBER, GUEST] = ["300000000000000001", "300000000000000002", "300000000000000003"];

export const OWNER_ID = ADMIN;

/** What a new stand-in starts with. The guest is an administrator elsewhere, which must count for nothing at home. */
export function sampleDirectory(): DirectoryData {
  const permissions = String(Permission.administrator);
  return {
    homeId: HOME,
    people: [
      { id: ADMIN, username: "admin", displayName: "Sample Admin", locale: "en-US" },
      { id: MEMBER, username: "member", displayName: "Sample Member", locale: "en-US" },
      { id: GUEST, username: "guest", displayName: "Sample Guest", locale: "en-US" },
    ],
    servers: [
      {
        id: HOME,
        name: "Sample Server",
        roles: [
          { id: ADMIN_ROLE, name: "Admin", permissions },
          { id: STAFF_ROLE, name: "Staff", permissions: "0" },
        ],
        members: { [ADMIN]: [ADMIN_ROLE], [MEMBER]: [STAFF_ROLE], [GUEST]: [] },
      },
      {
        id: OTHER,
        name: "Other Server",
        roles: [{ id: OTHER_ADMIN_ROLE, name: "Admin", permissions }],
        members: { [ADMIN]: [], [GUEST]: [OTHER_ADMIN_ROLE] },
      },
    ],
    channels: [
      { id: "400000000000000001", kind: "text", name: "general", serverId: HOME },
      { id: "400000000000000002", kind: "text", name: "updates", serverId: HOME },
      { id: "400000000000000003", kind: "forum", name: "forum", serverId: HOME },
      { id: "400000000000000004", kind: "text", name: "general", serverId: OTHER },
    ],
  };
}

/** The `discord` part of an app's config. */
export interface AppServer {
  guildId?: string;
  roles?: Record<string, string | string[]>;
}

/** Makes the server and roles that an app's config names exist here too, so one config serves both places. */
export function adoptServer(directory: Directory, { guildId = HOME, roles = {} }: AppServer): void {
  const isNew = !directory.data.servers.some(({ id }) => id === guildId);
  const server = directory.ensureServer("Your Server", guildId);
  directory.data.homeId = server.id;
  if (isNew) {
    const owner = directory.ensureRole(server, "Admin");
    owner.permissions = String(Permission.administrator);
    server.members = { [ADMIN]: [owner.id], [MEMBER]: [], [GUEST]: [] };
    directory.ensureChannel(server, "updates");
    directory.ensureChannel(server, "forum", "forum");
  }
  for (const [id, granted] of Object.entries(roles)) {
    if (server.roles.some((role) => role.id === id)) continue;
    directory.ensureRole(server, [granted].flat().join(", "), id);
    server.members[ADMIN]?.push(id);
  }
}
