import type { JsonObject } from "../../../core/json.ts";
import { listPages, type Page } from "../../../core/pages/index.ts";
import { findPage, updatePage } from "../../../core/pages/pages.ts";
import { getSiteSettings, navigationSchema, putSiteSetting } from "../../../core/pages/site-settings.ts";
import { validate } from "../../../core/validate.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { formDialog, opener } from "../kit/dialog.ts";
import { column } from "../kit/layout.ts";
import { moved, movedAcross, STEPS } from "../kit/reorder.ts";
import { screens } from "../kit/screens.ts";
import { table } from "../kit/table.ts";
import { at, button, type Done, dangerButton, link, type Ui } from "../kit/ui.ts";
import { badge, text } from "../kit/values.ts";
import { accessBadge } from "../pages/access.ts";
import { hinted } from "../settings/index.ts";

const description = "The site's sidebar. Each viewer sees only the pages that they may open.";
const groupSchema = navigationSchema.shape.groups.element.pick({ label: true });

interface Group {
  label?: string;
  pages: Page[];
}

const COLUMNS = {
  Page: ({ name }: Page) => text(name),
  Access: ({ accessPolicy, status }: Page) =>
    status === "published" ? accessBadge(accessPolicy) : badge("Not published"),
};

/** As the sidebar has them: pages that are in no group come last. */
async function groupsOf({ scope }: Ui, listed: Page[]): Promise<Group[]> {
  const { navigation } = await getSiteSettings(scope);
  const groups = navigation.groups.map(({ label, pages }) => ({
    label,
    pages: pages.flatMap((ref) => findPage(listed, ref) ?? []),
  }));
  const rest = listed.filter((page) => !groups.some(({ pages }) => pages.includes(page)));
  return rest.length > 0 || groups.length === 0 ? [...groups, { pages: rest }] : groups;
}

async function save({ scope }: Ui, groups: Group[] = []): Promise<Done> {
  const named = groups
    .filter(({ label, pages }) => label !== undefined || pages.length > 0)
    .map(({ label, pages }) => ({ label, pages: pages.map(({ slug }) => slug) }));
  await putSiteSetting(scope, "navigation", validate(navigationSchema, { groups: named }));
  return { message: "Navigation saved." };
}

function listing(ui: Ui, { id }: Page, showInNavShell: boolean): Action {
  const run = (): Promise<Done> =>
    updatePage(ui.scope, id, { showInNavShell }).then(() => ({ message: "Navigation saved." }));
  return button(ui, { label: showInNavShell ? "List it" : "Take out of the sidebar", of: id, run });
}

function pageActions(ui: Ui, groups: Group[], page: Page): Action[] {
  const moves = STEPS.map(([label, step]) => {
    const lists = movedAcross(
      groups.map(({ pages }) => pages),
      page,
      step,
    );
    const changed = groups.map((group, index) => ({ ...group, pages: lists?.[index] ?? [] }));
    return button(ui, { label, of: page.id, disabled: !lists, run: () => save(ui, changed) });
  });
  return [...moves, listing(ui, page, false)];
}

function groupActions(ui: Ui, groups: Group[], group: Group): Action[] {
  const of = `group ${groups.indexOf(group)} ${group.label}`;
  const moves = STEPS.flatMap(([label, step]) => {
    const changed = moved(groups, group, step);
    return changed ? [button(ui, { label, of, run: () => save(ui, changed) })] : [];
  });
  const remove = dangerButton(ui, {
    label: "Remove group",
    of,
    question: "Remove this group?",
    consequence: "Its pages move to the end of the sidebar.",
    work: () =>
      save(
        ui,
        groups.filter((other) => other !== group),
      ),
    done: { message: "Group removed." },
  });
  const rename = opener("Rename", "group", { item: String(groups.indexOf(group)) });
  return [...moves, rename, ...(group.label === undefined ? [] : [remove])];
}

function groupDialog(ui: Ui, groups: Group[]): ViewNode[] {
  const group = groups.find((_, index) => String(index) === ui.params.item);
  function run(value: JsonObject): Promise<Done> {
    const edited = { pages: group?.pages ?? [], ...validate(groupSchema, value) };
    return save(ui, group ? groups.with(groups.indexOf(group), edited) : [...groups, edited]);
  }
  return formDialog(ui, {
    id: "group",
    title: group ? "Rename the group" : "New group",
    settings: hinted(groupSchema, { label: group?.label }, { label: { label: "Heading", help: "", required: !group } }),
    submit: [{ label: "Save", run }],
  });
}

async function draw(ui: Ui): Promise<View> {
  const pages = await listPages(ui.scope);
  const groups = await groupsOf(
    ui,
    pages.filter(({ showInNavShell }) => showInNavShell),
  );
  const unlisted = pages.filter(({ showInNavShell }) => !showInNavShell);
  const whenEmpty =
    pages.length > 0
      ? { advice: "Move a page here from the group above or below, or list one." }
      : {
          advice: "Pages show up here once they are made.",
          actions: [link("Make a page", at(ui, "pages", { dialog: "new" }))],
        };
  const tables = groups.map((group, index) =>
    table(group.pages, {
      ...{
        id: `group ${index}`,
        title: group.label ?? "No heading",
        columns: COLUMNS,
        emptyText: "No pages here",
        whenEmpty,
      },
      actions: groupActions(ui, groups, group),
      rowActions: (page) => pageActions(ui, groups, page),
    }),
  );
  const others = table(unlisted, {
    id: "unlisted",
    title: "Not in the sidebar",
    columns: COLUMNS,
    rowActions: (page) => [listing(ui, page, true)],
  });
  return {
    title: "Navigation",
    description,
    actions: [opener("New group", "group", { primary: true })],
    sections: column(...tables, ...(unlisted.length > 0 ? [others] : []), ...groupDialog(ui, groups)),
  };
}

export const navigation = screens({ name: "Navigation", description }, { "": draw });
