import { collectionChangeSchema, settingsOf } from "../../../core/collections/collection.ts";
import { deleteCollection } from "../../../core/collections/delete.ts";
import { getCollection } from "../../../core/collections/index.ts";
import { updateCollection } from "../../../core/collections/update.ts";
import type { JsonObject } from "../../../core/json.ts";
import { validate } from "../../../core/validate.ts";
import type { View } from "../../../core/view/view.ts";
import { form } from "../kit/form.ts";
import { column } from "../kit/layout.ts";
import { fieldOptions } from "../kit/options.ts";
import { at, type Done, dangerButton, type Ui } from "../kit/ui.ts";
import { labelled } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";
import { frameOf } from "./frame.ts";

const CLEARED = { description: null, defaultSearchField: null, defaultTtlSeconds: null, indexes: [] };
const MODES = labelled({
  strict: "Refuse them",
  "auto-evolving": "Keep them",
  schemaless: "Keep them, and check nothing",
});

export async function settings(ui: Ui, ref: string): Promise<View> {
  const collection = await getCollection(ui.scope, ref);
  const { properties: _properties, ...present } = settingsOf(collection);
  const inputs = hinted(collectionChangeSchema, present, {
    name: { required: true },
    description: { lines: 2 },
    defaultSearchField: { label: "Search field", options: fieldOptions(collection) },
    schemaDiscoveryMode: { label: "Fields that are not declared", options: MODES, required: true },
    status: { options: labelled({ active: "Active", inactive: "Read-only" }), required: true },
    enableVersioning: { label: "Keep each record's history", tick: true },
    defaultTtlSeconds: { fold: "Advanced", label: "Seconds until a new record expires" },
    indexes: { fold: "Advanced", placeholder: '[["status", "-total"]]' },
  });
  async function run(value: JsonObject): Promise<Done> {
    await updateCollection(ui.scope, collection.id, validate(collectionChangeSchema, { ...CLEARED, ...value }));
    return { message: "Saved." };
  }
  const remove = dangerButton(ui, {
    label: "Delete collection",
    question: `Delete ${collection.name}?`,
    consequence: "Pages that show it stop working. It can be restored, with its records, from the list of collections.",
    work: () => deleteCollection(ui.scope, collection.id),
    done: { message: "Collection deleted.", goTo: at(ui, "collections") },
  });
  return {
    ...frameOf(ui, collection, "Settings"),
    actions: [remove],
    sections: column(
      form(ui, {
        id: "settings",
        settings: inputs,
        basis: present,
        uniqueName: "name",
        submit: [{ label: "Save", run }],
      }),
    ),
  };
}
