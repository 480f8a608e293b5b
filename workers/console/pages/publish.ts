import type { ErrorDetail } from "../../../core/errors.ts";
import type { JsonObject } from "../../../core/json.ts";
import type { Page } from "../../../core/pages/index.ts";
import { pageChangesSchema } from "../../../core/pages/page-schema.ts";
import { updatePage } from "../../../core/pages/pages.ts";
import { publishPage, validateDefinition } from "../../../core/pages/publish.ts";
import type { Warning } from "../../../core/pages/report.ts";
import { getVersion } from "../../../core/pages/versions.ts";
import { validate } from "../../../core/validate.ts";
import type { NoticeNode, ViewNode } from "../../../core/view/nodes.ts";
import { formDialog } from "../kit/dialog.ts";
import type { Done, Ui } from "../kit/ui.ts";
import { notice } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";
import { ACCESS_HINTS, accessIn } from "./access.ts";

const FORM = "publish";

export function errorNotices(errors: ErrorDetail[]): NoticeNode[] {
  return errors.map(({ field, message }, index) => notice(`error-${index}`, "error", `${field}: ${message}`));
}

export function warningNotices(warnings: Warning[]): NoticeNode[] {
  return warnings.map(({ code, field, message }, index) =>
    notice(`warning-${index}`, "warning", code.startsWith("PUBLIC") ? message : `${field}: ${message}`),
  );
}

/** Publishes the version that the dialog's `item` names, or the newest. What it would expose is shown beforehand. */
export async function publishDialog(ui: Ui, page: Page): Promise<ViewNode[]> {
  const { scope, params } = ui;
  if (params.dialog !== FORM) return [];
  const version = await getVersion(scope, page, params.item);
  const access = accessIn(ui, FORM, hinted(pageChangesSchema, { accessPolicy: page.accessPolicy }, ACCESS_HINTS), page);
  const { errors, warnings } = await validateDefinition(scope, access.page, version.definition);

  async function run(value: JsonObject): Promise<Done> {
    const changes = validate(pageChangesSchema, value);
    // In this order, neither version is ever more open than it was meant to be.
    const isOpening = changes.accessPolicy?.accessMode === "public";
    if (!isOpening) await updatePage(scope, page.id, changes);
    await publishPage(scope, page, version.id);
    if (isOpening) await updatePage(scope, page.id, changes);
    return { message: `Version ${version.number} is live.` };
  }
  const isRollback = version.state === "superseded" && page.status === "published";
  return formDialog(ui, {
    id: FORM,
    title: `${isRollback ? "Roll back to" : "Publish"} version ${version.number}`,
    description: `It goes live at /${scope.workspace}/${page.slug}.`,
    live: true,
    settings: access.settings,
    basis: version.number,
    notes: [...errorNotices(errors), ...warningNotices(warnings)],
    submit: [{ label: isRollback ? "Roll back" : "Publish now", disabled: errors.length > 0, run }],
  });
}
