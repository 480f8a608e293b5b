/** Whoever a request or a piece of code acts for. */
export interface Viewer {
  /** The admin token and code that the workspace's owner wrote (`system`) pass every access rule. */
  kind: "user" | "admin-token" | "system";
  id: string;
  email: string | null;
  name: string | null;
  roles: readonly string[];
}

export const ADMIN_ROLE = "admin";

export const ADMIN_TOKEN_VIEWER: Viewer = {
  kind: "admin-token",
  id: "admin",
  email: null,
  name: "Administrator",
  roles: [ADMIN_ROLE],
};

/** `id` is what `createdBy` and `updatedBy` will say, such as `function:<id>`. */
export function systemViewer(id: string): Viewer {
  return { kind: "system", id, email: null, name: null, roles: [ADMIN_ROLE] };
}
