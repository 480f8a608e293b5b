import { QuireError } from "./errors.ts";
import { ADMIN_ROLE, type Viewer } from "./viewer.ts";

/** Who may open a page or a tool. One of `requiredRoles` is enough. */
export type AccessPolicy =
  { accessMode: "public" | "authenticated" } | { accessMode: "role-gated"; requiredRoles: readonly string[] };

export const ADMINS_ONLY: AccessPolicy = { accessMode: "role-gated", requiredRoles: [ADMIN_ROLE] };

export function allows(policy: AccessPolicy, viewer: Viewer | null): boolean {
  if (policy.accessMode === "public") return true;
  if (!viewer) return false;
  if (policy.accessMode !== "role-gated" || viewer.kind !== "user") return true;
  return policy.requiredRoles.some((role) => viewer.roles.includes(role));
}

export function requireAccess(policy: AccessPolicy, viewer: Viewer | null): void {
  if (allows(policy, viewer)) return;
  if (!viewer)
    throw new QuireError("UNAUTHORIZED", "Sign in, or send a valid token as `Authorization: Bearer <token>`.");
  const roles = policy.accessMode === "role-gated" ? policy.requiredRoles : [];
  throw new QuireError(
    "FORBIDDEN",
    roles.length > 0 ? `This needs the role ${roles.join(" or ")}.` : "No role may open this.",
  );
}
