import { listVersions, type Version } from "../../../core/pages/versions.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { Value } from "../../../core/view/values.ts";
import type { View } from "../../../core/view/view.ts";
import { opener } from "../kit/dialog.ts";
import { pagedTable, pagingOf } from "../kit/table.ts";
import { at, button, link, type Ui } from "../kit/ui.ts";
import { badge, text, time } from "../kit/values.ts";
import { type Draft, openDraft, routeOf, saveDraft } from "./draft.ts";
import { framed } from "./frame.ts";

const STATES: Record<Version["state"], Value> = {
  draft: badge("Draft"),
  published: badge("Live", "green"),
  superseded: badge("Was live", "blue"),
};

function actionsOf(ui: Ui, draft: Draft, { number, state, definition }: Version): Action[] {
  const { page } = draft;
  const isRollback = state === "superseded" && page.status === "published";
  const publish = opener(isRollback ? "Roll back to this" : "Publish this", "publish", { item: String(number) });
  const reuse = button(ui, {
    label: "Edit from here",
    of: String(number),
    disabled: number === draft.version?.number,
    run: () => saveDraft(ui, draft, definition),
  });
  const preview = link("Preview", { type: "url", url: `/${ui.scope.workspace}/${page.slug}/preview/${number}` });
  return [preview, { ...publish, disabled: state === "published" }, reuse];
}

export async function versions(ui: Ui, ref: string): Promise<View> {
  const draft = await openDraft(ui, ref);
  const list = pagedTable(await listVersions(ui.scope, draft.page, pagingOf(ui)), {
    id: "versions",
    description: "Open a version to see what it changed, or to compare it with any other.",
    columns: {
      Version: ({ number }) => text(`Version ${number}`),
      State: ({ state }) => STATES[state],
      Saved: ({ createdAt }) => time(createdAt),
      Published: ({ publishedAt }) => time(publishedAt),
    },
    open: ({ number }) => at(ui, routeOf(draft.page, "versions/compare"), { to: String(number) }),
    rowActions: (version) => actionsOf(ui, draft, version),
    emptyText: "No versions yet",
    whenEmpty: { advice: "Each change to the page's blocks is saved as one." },
  });
  return framed(ui, draft, "Versions", [list]);
}
