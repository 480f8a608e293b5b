import type { JsonObject } from "../../../core/json.ts";
import type { Page } from "../../../core/pages/index.ts";
import { pageChangesSchema } from "../../../core/pages/page-schema.ts";
import { updatePage } from "../../../core/pages/pages.ts";
import { deletePage, unpublishPage, validateDefinition } from "../../../core/pages/publish.ts";
import { getVersion } from "../../../core/pages/versions.ts";
import { validate } from "../../../core/validate.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { form } from "../kit/form.ts";
import { at, type Done, dangerButton, type Ui } from "../kit/ui.ts";
import { hinted } from "../settings/index.ts";
import { ACCESS_HINTS, accessIn } from "./access.ts";
import { openDraft, routeOf } from "./draft.ts";
import { framed } from "./frame.ts";
import { warningNotices } from "./publish.ts";

const FORM = "settings";

/** What the live version gives away under this page's policy. */
async function exposure({ scope }: Ui, page: Page): Promise<ViewNode[]> {
  if (!page.publishedVersionId) return [];
  const { definition } = await getVersion(scope, page, page.publishedVersionId);
  const { warnings } = await validateDefinition(scope, page, definition);
  return warningNotices(warnings.filter(({ code }) => code.startsWith("PUBLIC")));
}

function endings(ui: Ui, page: Page): Action[] {
  const unpublish = dangerButton(ui, {
    label: "Unpublish",
    question: `Take ${page.name} offline?`,
    consequence: "Nobody can open it until it is published again. Its versions are kept.",
    work: () => unpublishPage(ui.scope, page),
    done: { message: "The page is offline." },
  });
  const remove = dangerButton(ui, {
    label: "Delete page",
    question: `Delete ${page.name}?`,
    consequence: "All of its versions are lost for good. No record is touched.",
    work: () => deletePage(ui.scope, page),
    done: { message: "Page deleted.", goTo: at(ui, "pages") },
  });
  return page.status === "published" ? [unpublish, remove] : [remove];
}

export async function settings(ui: Ui, ref: string): Promise<View> {
  const draft = await openDraft(ui, ref);
  const { page } = draft;
  const inputs = hinted(pageChangesSchema, page, {
    name: { required: true },
    slug: { required: true, help: `The end of its address, after /${ui.scope.workspace}/.` },
    description: { lines: 2 },
    ...ACCESS_HINTS,
    showInNavShell: { label: "List it in the sidebar", tick: true, help: "" },
    pageType: { label: "Type", fold: "Advanced", required: true },
    discord: { fold: "Advanced" },
    "discord.enabled": { label: "It can be opened in Discord", help: "" },
    "discord.command": { label: "Slash command" },
  });
  async function run(value: JsonObject): Promise<Done> {
    const saved = await updatePage(ui.scope, page.id, validate(pageChangesSchema, { description: null, ...value }));
    return { message: "Saved.", goTo: at(ui, routeOf(saved, "settings")) };
  }
  const access = accessIn(ui, FORM, inputs, page);
  const notes = await exposure(ui, access.page);
  const editor = form(ui, {
    id: FORM,
    live: true,
    settings: access.settings,
    basis: inputs.inputs.map(({ value }) => value),
    notes,
    uniqueName: "slug",
    submit: [{ label: "Save", run }],
  });
  const view = await framed(ui, draft, "Settings", [editor]);
  return { ...view, actions: [...endings(ui, page), ...(view.actions ?? [])] };
}
