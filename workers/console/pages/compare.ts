import { structuredPatch } from "diff";
import { limits } from "../../../core/limits/index.ts";
import type { Outline } from "../../../core/pages/definition/outline.ts";
import { getVersion } from "../../../core/pages/versions.ts";
import type { Filter, ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { column, trail } from "../kit/layout.ts";
import { table } from "../kit/table.ts";
import type { Ui } from "../kit/ui.ts";
import { badge, lines, notice, text } from "../kit/values.ts";
import { changesBetween } from "./changes.ts";
import { openDraft, routeOf } from "./draft.ts";

const TONES = { Added: "green", Removed: "red", Changed: "blue", Moved: "gray" } as const;
const NOTHING: Outline = { sections: [] };

function lineByLine(before: Outline, after: Outline): ViewNode[] {
  const [left = "", right = ""] = [before, after].map((definition) => `${JSON.stringify(definition, null, 2)}\n`);
  const patch = structuredPatch("", "", left, right, "", "", { maxEditLength: limits.console.differingLines });
  if (!patch) return [notice("lines", "info", "Too many lines differ to show them one by one.")];
  const code = patch.hunks.flatMap((hunk) => [`@@ line ${hunk.newStart}`, ...hunk.lines]).join("\n");
  return code ? [{ type: "code", id: "lines", title: "Line by line", language: "diff", code }] : [];
}

/** Compares version `to` with `from`: unless they are given, the newest with the one before it. */
export async function compare(ui: Ui, ref: string): Promise<View> {
  const { scope, params } = ui;
  const { page, version: newest } = await openDraft(ui, ref);
  const to = await getVersion(scope, page, params.to);
  const fromRef = params.from ?? (to.number > 1 ? String(to.number - 1) : undefined);
  const from = fromRef === undefined ? undefined : await getVersion(scope, page, fromRef);
  const [before, after] = [from?.definition ?? NOTHING, to.definition] as [Outline, Outline];

  const numbers = Array.from({ length: newest?.number ?? 0 }, (_, index) => String(index + 1)).toReversed();
  const options = numbers.map((value) => ({ value, label: `Version ${value}` }));
  const filters: Filter[] = [
    { type: "select", label: "From", param: "from", value: String(from?.number ?? ""), options },
    { type: "select", label: "To", param: "to", value: String(to.number), options },
  ];
  const changes = table(changesBetween(before, after), {
    id: "changes",
    columns: {
      What: ({ subject }) => text(subject),
      Change: ({ kind }) => badge(kind, TONES[kind]),
      Details: ({ details }) => lines(details),
    },
    emptyText: "These versions are the same",
  });
  return {
    title: from ? `Version ${from.number} to version ${to.number}` : `Version ${to.number}`,
    breadcrumbs: trail(ui, ["Pages", "pages"], [page.name, routeOf(page)], ["Versions", routeOf(page, "versions")]),
    sections: column({ type: "filters", id: "versions", filters }, changes, ...lineByLine(before, after)),
  };
}
