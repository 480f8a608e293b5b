import * as z from "zod";
import type { JsonObject } from "../../../core/json.ts";
import { DAY } from "../../../core/limits/units.ts";
import { issueSignInLink } from "../../../core/people/links.ts";
import type { User } from "../../../core/people/schemas.ts";
import { createToken, listTokens, revokeToken, tokenInputSchema } from "../../../core/people/tokens.ts";
import { validate } from "../../../core/validate.ts";
import { formatValue } from "../../../core/view/format.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import { formDialog, opener } from "../kit/dialog.ts";
import { table } from "../kit/table.ts";
import { type Done, dangerButton, type Ui } from "../kit/ui.ts";
import { labelled, notice, text, time } from "../kit/values.ts";
import { hinted, NO_SETTINGS } from "../settings/index.ts";

const LIFETIMES = { 7: "In a week", 30: "In 30 days", 365: "In a year" };
const tokenFormSchema = tokenInputSchema
  .pick({ name: true })
  .extend({ days: z.enum(Object.keys(LIFETIMES)).optional() });

function shownOnce(secret: string, advice: string): Done {
  const warning = notice("once", "warning", `Copy it now: it cannot be shown again. ${advice}`);
  return { reveal: [warning, { type: "code", id: "secret", code: secret }] };
}

export async function tokenTable(ui: Ui, user: User): Promise<ViewNode> {
  return table(await listTokens(ui.scope, user), {
    id: "tokens",
    title: "API tokens",
    actions: [opener("New token", "token")],
    columns: {
      Name: ({ name }) => text(name ?? "Unnamed"),
      Expires: ({ expiresAt }) => (expiresAt ? time(expiresAt) : text("Never")),
    },
    rowActions: ({ id, name }) => [
      dangerButton(ui, {
        label: "Revoke",
        of: id,
        question: `Revoke ${name ?? "this token"}?`,
        consequence: "Whatever uses it stops working at once.",
        work: () => revokeToken(ui.scope, user, id),
        done: { message: "Token revoked." },
      }),
    ],
    emptyText: "No tokens",
    whenEmpty: { advice: "A token lets a script act as this user." },
  });
}

export function credentialDialogs(ui: Ui, user: User): ViewNode[] {
  async function makeToken(value: JsonObject): Promise<Done> {
    const { name, days } = validate(tokenFormSchema, value);
    const expiresAt = days && new Date(Date.now() + Number(days) * DAY).toISOString();
    const { token } = await createToken(ui.scope, user, { name, expiresAt });
    return shownOnce(token, "Send it in the header Authorization, after the word Bearer.");
  }
  async function makeLink(): Promise<Done> {
    const { url, expiresAt } = await issueSignInLink(ui.scope, user);
    return shownOnce(url, `It works once, until ${formatValue(time(expiresAt), ui)}.`);
  }
  return [
    ...formDialog(ui, {
      id: "token",
      title: "New token",
      settings: hinted(
        tokenFormSchema,
        {},
        {
          name: { placeholder: "Nightly export" },
          days: { label: "Expires", options: labelled(LIFETIMES), placeholder: "Never" },
        },
      ),
      submit: [{ label: "Make token", run: makeToken }],
    }),
    ...formDialog(ui, {
      id: "link",
      title: "Sign-in link",
      description: `Whoever opens it is signed in as ${user.email}.`,
      settings: NO_SETTINGS,
      submit: [{ label: "Make link", run: makeLink }],
    }),
  ];
}
