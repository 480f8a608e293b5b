import type { AccessPolicy } from "../../../core/access.ts";
import type { Value } from "../../../core/view/values.ts";
import { badge, labelled } from "../kit/values.ts";
import type { Hint } from "../settings/setting.ts";

const MODES = labelled({
  authenticated: "Anyone who is signed in",
  "role-gated": "Only certain roles",
  public: "Anyone at all",
});

/** For a form with an `accessPolicy`. */
export const ACCESS_HINTS: Record<string, Hint> = {
  accessPolicy: { fold: "", required: true },
  "accessPolicy.accessMode": { label: "Who may open it", options: MODES, help: "" },
  "accessPolicy.requiredRoles": {
    label: "Roles",
    help: "For “Only certain roles”: any one of these, with commas between them.",
  },
};

export function accessBadge(policy: AccessPolicy): Value {
  if (policy.accessMode === "role-gated") return badge(policy.requiredRoles.join(", "), "purple");
  return policy.accessMode === "public" ? badge("Public", "yellow") : badge("Signed in", "blue");
}
