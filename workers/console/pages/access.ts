import type { AccessPolicy } from "../../../core/access.ts";
import type { Page } from "../../../core/pages/index.ts";
import type { Value } from "../../../core/view/values.ts";
import { typedIn } from "../kit/form.ts";
import type { Ui } from "../kit/ui.ts";
import { badge, labelled } from "../kit/values.ts";
import type { Hint, Settings } from "../settings/setting.ts";

const MODE = "accessPolicy.accessMode";
const ROLES = "accessPolicy.requiredRoles";
const MODES = labelled({
  authenticated: "Anyone who is signed in",
  "role-gated": "Only certain roles",
  public: "Anyone at all",
});

/** For a form with an `accessPolicy`. */
export const ACCESS_HINTS: Record<string, Hint> = {
  accessPolicy: { fold: "", required: true },
  [MODE]: { label: "Who may open it", options: MODES, help: "" },
  [ROLES]: {
    label: "Roles",
    help: "With commas between them. Any one is enough, and a user who is an admin needs one too.",
  },
};

export function accessBadge(policy: AccessPolicy): Value {
  if (policy.accessMode === "role-gated") return badge(policy.requiredRoles.join(", "), "purple");
  return policy.accessMode === "public" ? badge("Public", "yellow") : badge("Signed in", "blue");
}

/** A form's settings without the roles while no roles are needed, and the policy that it holds just now. */
export function accessIn(ui: Ui, id: string, settings: Settings, page: Page): { settings: Settings; page: Page } {
  const mode = typedIn(ui, id)?.[MODE]?.[0] ?? page.accessPolicy.accessMode;
  const inputs = settings.inputs.flatMap((input) => {
    if (input.name !== ROLES) return [input];
    return mode === "role-gated" ? [{ ...input, required: true }] : [];
  });
  // All that a warning depends on is whether the page is public.
  const accessPolicy: AccessPolicy = { accessMode: mode === "public" ? mode : "authenticated" };
  return { settings: { ...settings, inputs }, page: { ...page, accessPolicy } };
}
