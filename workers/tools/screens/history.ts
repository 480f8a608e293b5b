import { ADMINS_ONLY, requireAccess } from "../../../core/access.ts";
import { historyQuerySchema } from "../../../core/tools/history.ts";
import { type RunEntry, runStatusSchema } from "../../../core/tools/schemas.ts";
import { validate } from "../../../core/validate.ts";
import type { Params } from "../../../core/view/actions.ts";
import type { FieldsNode, Row, TableNode } from "../../../core/view/nodes.ts";
import type { ViewSource } from "../../../core/view/source.ts";
import type { LabelledValue, Value } from "../../../core/view/values.ts";
import type { View } from "../../../core/view/view.ts";
import { toValue } from "../../../sdk/tools/parts/values.ts";
import { getRun, listRuns } from "../history.ts";
import { breadcrumbsTo, type Site } from "../site.ts";
import { OWN_ROUTES, targetIn } from "../trees/tree.ts";
import { errorNotice, sectionsOf, sourceOf, statusBadge, valueNodes } from "./parts.ts";

const TITLE = "Run history";

const COLUMNS: Record<string, (run: RunEntry) => Value> = {
  Action: ({ name }) => toValue(name),
  "Started by": ({ user }) => toValue(user.email ?? user.name ?? user.id),
  Status: ({ status }) => statusBadge(status),
  Started: ({ startedAt }) => ({ type: "datetime", iso: startedAt }),
};

const STATUS_OPTIONS = runStatusSchema.options
  .filter((status) => status !== "waiting")
  .map((status) => ({ value: status, label: status === "running" ? "unfinished" : status }));

function summaryOf(run: RunEntry): LabelledValue[] {
  return Object.entries(COLUMNS).map(([label, valueIn]) => ({ label, value: valueIn(run) }));
}

async function listView(site: Site, params: Params): Promise<View> {
  const { page, search = "", status = "" } = params;
  const query = validate(historyQuerySchema, { page: page || undefined, search, status: status || undefined });
  const { data, meta } = await listRuns(site.scope, query);
  const rowOf = (run: RunEntry): Row => ({
    key: run.id,
    cells: summaryOf(run).map(({ value }) => ({ value })),
    open: { type: "link", label: "Open", to: targetIn(site.mount, `${OWN_ROUTES.history}/${run.id}`) },
  });
  const table: TableNode = {
    type: "table",
    id: "runs",
    columns: Object.keys(COLUMNS).map((label) => ({ key: label, label, sortable: false })),
    rows: data.map(rowOf),
    search: { param: "search", value: search },
    filters: [{ type: "select", label: "Status", param: "status", value: status, options: STATUS_OPTIONS }],
    pager: { param: "page", ...meta, hasNext: meta.page * meta.pageSize < meta.total },
    emptyText: "No runs to show.",
  };
  return { title: TITLE, breadcrumbs: breadcrumbsTo(site), sections: sectionsOf([table]) };
}

async function entryView(site: Site, id: string): Promise<View> {
  const run = await getRun(site.scope, id);
  const more = [
    { label: "Ended", value: toValue(run.endedAt && new Date(run.endedAt)) },
    { label: "Route", value: toValue(run.route) },
  ];
  const fields = run.answers.map(({ label, value }) => ({ label, value: toValue(value) }));
  const answers: FieldsNode = { type: "fields", id: "answers", title: "Answers", layout: "list", fields };
  return {
    title: run.name,
    breadcrumbs: [...breadcrumbsTo(site), { label: TITLE, to: targetIn(site.mount, OWN_ROUTES.history) }],
    sections: sectionsOf([
      { type: "fields", id: "run", fields: [...summaryOf(run), ...more] },
      ...valueNodes("params", "Params", run.params),
      ...(fields.length > 0 ? [answers] : []),
      ...valueNodes("result", "Result", run.result),
      ...(run.error ? [errorNotice("error", run.error.name, run.error)] : []),
    ]),
  };
}

/** Who ran what, for admins: the list, or one run if there is an id. */
export function historySource(site: Site, id: string): ViewSource {
  requireAccess(ADMINS_ONLY, site.viewer);
  return sourceOf({ resolve: ({ params }) => (id ? entryView(site, id) : listView(site, params)) });
}
