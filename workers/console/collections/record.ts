import { type Collection, getCollection, titleField } from "../../../core/collections/index.ts";
import type { JsonObject } from "../../../core/json.ts";
import { isObject, own } from "../../../core/json.ts";
import {
  deleteRecord,
  getRecord,
  recordHistory,
  revertRecord,
  type StoredRecord,
  updateRecord,
  type Version,
} from "../../../core/records/index.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { View } from "../../../core/view/view.ts";
import { form } from "../kit/form.ts";
import { column, tabsOf } from "../kit/layout.ts";
import { pagedTable, pagingOf } from "../kit/table.ts";
import { at, button, type Done, dangerButton, type Ui } from "../kit/ui.ts";
import { badge, code, facts, lines, text, time } from "../kit/values.ts";
import { jsonSettings } from "../settings/index.ts";
import { embed, formDefinition } from "./embed.ts";
import { routeOf, trailInto } from "./frame.ts";

const TABS = { Edit: "", JSON: "json", History: "history" };

interface Opened {
  collection: Collection;
  record: StoredRecord;
  frame: Omit<View, "sections">;
}

export function titleOf(collection: Collection, { id, data }: StoredRecord): string {
  return String(own(data, titleField(collection) ?? "") ?? "") || id;
}

async function open(ui: Ui, ref: string, id: string, tab: keyof typeof TABS): Promise<Opened> {
  const collection = await getCollection(ui.scope, ref);
  const record = await getRecord(ui.scope, id, { collection: collection.id });
  const remove = dangerButton(ui, {
    label: "Delete",
    question: "Delete this record?",
    consequence: "It can be restored from the collection's Deleted tab.",
    work: () => deleteRecord(ui.scope, id),
    done: { message: "Record deleted.", goTo: at(ui, routeOf(collection)) },
  });
  const frame = {
    title: titleOf(collection, record),
    breadcrumbs: trailInto(ui, collection),
    tabs: tabsOf(ui, routeOf(collection, `records/${id}`), TABS, tab),
    actions: [remove],
  };
  return { collection, record, frame };
}

export async function editRecord(ui: Ui, ref: string, id: string): Promise<View> {
  const { collection, record, frame } = await open(ui, ref, id, "Edit");
  if (collection.properties.length === 0) return recordJson(ui, ref, id);
  const { createdAt, updatedAt, expiresAt } = record;
  const about = { ID: code(id), Created: time(createdAt), Updated: time(updatedAt), Expires: time(expiresAt) };
  const inputs = await embed(ui, collection, formDefinition(collection, id));
  return { ...frame, sections: column(...inputs), aside: [facts("about", about)] };
}

export async function recordJson(ui: Ui, ref: string, id: string): Promise<View> {
  const { record, frame } = await open(ui, ref, id, "JSON");
  async function run({ data }: JsonObject): Promise<Done> {
    const cleared = Object.fromEntries(Object.keys(record.data).map((name) => [name, null]));
    await updateRecord(ui.scope, id, isObject(data) ? { ...cleared, ...data } : data, { version: record.version });
    return { message: "Saved." };
  }
  const help = "A field that is left out is cleared. A secret keeps its value while its mask is left alone.";
  const settings = jsonSettings("data", record.data, { help });
  const editor = form(ui, { id: "json", settings, basis: record.version, submit: [{ label: "Save", run }] });
  return { ...frame, sections: column(editor) };
}

function describeChanges({ changes }: Version): string[] {
  return changes.map(({ field, from, to }) => `${field}: ${JSON.stringify(from)} → ${JSON.stringify(to)}`);
}

export async function recordVersions(ui: Ui, ref: string, id: string): Promise<View> {
  const { record, frame } = await open(ui, ref, id, "History");
  const revert = ({ version }: Version): Action =>
    button(ui, {
      label: "Go back to this",
      of: String(version),
      confirm: { title: `Go back to version ${version}?`, message: "Its values are saved as a new version." },
      run: () => revertRecord(ui.scope, id, version).then(() => ({ message: `Back at version ${version}.` })),
    });
  const versions = pagedTable(await recordHistory(ui.scope, id, pagingOf(ui)), {
    id: "history",
    columns: {
      Version: ({ version }) => text(String(version)),
      Event: ({ operation }) => badge(operation),
      Changes: (version) => lines(describeChanges(version)),
      When: ({ updatedAt }) => time(updatedAt),
      By: ({ updatedBy }) => text(updatedBy),
    },
    rowActions: (version) => (version.version === record.version ? [] : [revert(version)]),
  });
  return { ...frame, sections: column(versions) };
}
