import { slugFrom } from "../../core/slug.ts";
import { validate } from "../../core/validate.ts";
import type { Target } from "../../core/view/actions.ts";
import { consolePath } from "../../core/view/urls.ts";
import type { View } from "../../core/view/view.ts";
import { createWorkspace, listWorkspaces, type Workspace, workspaceInputSchema } from "../../core/workspaces.ts";
import { formDialog, opener } from "./kit/dialog.ts";
import { column } from "./kit/layout.ts";
import { screens } from "./kit/screens.ts";
import { searchedTable } from "./kit/table.ts";
import type { Ui } from "./kit/ui.ts";
import { badge, code, text, time } from "./kit/values.ts";
import { hinted } from "./settings/index.ts";

const description = "Each has its own data, pages, functions and users.";

function consoleOf({ slug }: Workspace): Target {
  return { type: "url", url: consolePath(slug) };
}

async function draw(ui: Ui): Promise<View> {
  const list = searchedTable(ui, await listWorkspaces(ui.scope.env), {
    id: "workspaces",
    columns: {
      Name: ({ name }) => text(name),
      Address: ({ slug }) => code(`/${slug}`),
      Created: ({ createdAt }) => time(createdAt),
      Open: ({ slug }) => (slug === ui.scope.workspace ? badge("You are here", "blue") : text(null)),
    },
    open: consoleOf,
  });
  const create = formDialog(ui, {
    id: "new",
    title: "New workspace",
    description: "A workspace cannot be renamed or deleted.",
    uniqueName: "slug",
    settings: hinted(
      workspaceInputSchema,
      {},
      {
        name: {},
        slug: { required: false, help: "The start of its addresses. Made from the name unless given." },
      },
    ),
    submit: [
      {
        label: "Create",
        async run(value) {
          const input = validate(workspaceInputSchema, { slug: slugFrom(String(value.name)), ...value });
          return { message: "Workspace created.", goTo: consoleOf(await createWorkspace(ui.scope.env, input)) };
        },
      },
    ],
  });
  const actions = [opener("New workspace", "new", { primary: true })];
  return { title: "Workspaces", description, actions, sections: column(list, ...create) };
}

// No role opens it, which leaves it to the admin token.
export const workspaces = screens({ name: "Workspaces", description, access: { teams: [] } }, { "": draw });
