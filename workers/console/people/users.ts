import { invalid } from "../../../core/errors.ts";
import type { JsonObject } from "../../../core/json.ts";
import { userChangesSchema, userInputSchema } from "../../../core/people/schemas.ts";
import { endSessionsOf } from "../../../core/people/sessions.ts";
import { createUser, deleteUser, getUser, listUsers, updateUser } from "../../../core/people/users.ts";
import { validate } from "../../../core/validate.ts";
import type { View } from "../../../core/view/view.ts";
import { ADMIN_ROLE } from "../../../core/viewer.ts";
import { formDialog, opener } from "../kit/dialog.ts";
import { form } from "../kit/form.ts";
import { column, trail } from "../kit/layout.ts";
import { screens } from "../kit/screens.ts";
import { pagedTable, pagingOf, searchOf } from "../kit/table.ts";
import { at, type Done, dangerButton, type Ui } from "../kit/ui.ts";
import { badges, text, time } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";
import type { Hint } from "../settings/setting.ts";
import { credentialDialogs, tokenTable } from "./credentials.ts";

const description = "Who can sign in, and with which roles.";

const HINTS: Record<string, Hint> = {
  email: { format: "email", required: true },
  name: {},
  roles: {
    placeholder: "staff, finance",
    help: "Any words, with commas between them. The role admin opens this console.",
  },
};

async function list(ui: Ui): Promise<View> {
  const search = searchOf(ui);
  const { role = "" } = ui.params;
  const found = await listUsers(ui.scope, { ...pagingOf(ui), search: search.value, role: role || undefined });
  const table = pagedTable(found, {
    id: "users",
    columns: {
      Email: ({ email }) => text(email),
      Name: ({ name }) => text(name),
      Roles: ({ roles }) => badges(roles),
      Added: ({ createdAt }) => time(createdAt),
    },
    open: ({ id }) => at(ui, `users/${id}`),
    search,
    filters: [{ type: "text", label: "Role", param: "role", value: role }],
    emptyText: "No users yet",
    whenEmpty: {
      advice: "Add someone, and they can sign in with their email address.",
      actions: [opener("Add a user", "new")],
    },
  });
  async function run(value: JsonObject): Promise<Done> {
    const { id } = await createUser(ui.scope, validate(userInputSchema, value));
    return { message: "User added.", goTo: at(ui, `users/${id}`) };
  }
  const settings = hinted(userInputSchema, {}, HINTS);
  const create = formDialog(ui, {
    id: "new",
    title: "New user",
    uniqueName: "email",
    settings,
    submit: [{ label: "Add user", run }],
  });
  const actions = [opener("New user", "new", { primary: true })];
  return { title: "Users", description, actions, sections: column(table, ...create) };
}

async function one(ui: Ui, ref: string): Promise<View> {
  const { scope } = ui;
  const user = await getUser(scope, ref);
  const isSelf = scope.viewer?.id === user.id;
  async function run(value: JsonObject): Promise<Done> {
    const changes = validate(userChangesSchema, { name: null, roles: [], discordId: null, ...value });
    if (isSelf && user.roles.includes(ADMIN_ROLE) && !changes.roles?.includes(ADMIN_ROLE)) {
      throw invalid({
        field: "roles",
        message: "must keep admin, or you would lock yourself out. Another admin can take it away",
      });
    }
    await updateUser(scope, user.id, changes);
    return { message: "Saved." };
  }
  const settings = hinted(userChangesSchema, user, { ...HINTS, discordId: { label: "Discord user ID" } });
  const basis = [user.email, user.name, user.roles, user.discordId];
  const signOut = dangerButton(ui, {
    label: "Sign out everywhere",
    question: `Sign ${user.email} out of every browser?`,
    consequence: "Their tokens go on working.",
    work: () => endSessionsOf(scope, user),
    done: { message: "Signed out everywhere." },
  });
  const remove = dangerButton(ui, {
    label: "Delete user",
    question: `Delete ${user.email}?`,
    consequence: "Their sessions and tokens end at once. Their records are kept.",
    work: () => deleteUser(scope, user.id),
    done: { message: "User deleted.", goTo: at(ui, "users") },
  });
  return {
    title: user.name || user.email,
    breadcrumbs: trail(ui, ["Users", "users"]),
    actions: [...(isSelf ? [] : [remove]), signOut, opener("Make a sign-in link", "link")],
    sections: column(
      form(ui, { id: "user", settings, basis, submit: [{ label: "Save", run }] }),
      ...credentialDialogs(ui, user),
    ),
    aside: [await tokenTable(ui, user)],
  };
}

export const users = screens({ name: "Users", description }, { "": list, "*": one });
