import { invalid } from "../../../core/errors.ts";
import type { JsonObject } from "../../../core/json.ts";
import { limits } from "../../../core/limits/index.ts";
import type { FileInput, Option } from "../../../core/view/inputs.ts";
import type { FormNode } from "../../../core/view/nodes.ts";
import type { Submission } from "../../../core/view/source.ts";
import { form } from "../kit/form.ts";
import { at, type Done, type Ui } from "../kit/ui.ts";
import { NO_SETTINGS, settingsOf } from "../settings/index.ts";
import { stage } from "./staged.ts";

const FILE: FileInput = {
  type: "input",
  input: "file",
  name: "file",
  label: "CSV file",
  required: true,
  value: [],
  stored: [],
  accept: [".csv", ".tsv", ".txt"],
  maxBytes: limits.browser.formWithFilesBytes,
};

const DESTINATION = { type: "object", properties: { collection: { type: "string" } } };

/** With no `collections` to choose from, the file is for a new one. */
export function uploadForm(
  ui: Ui,
  heading: Pick<FormNode, "title" | "description">,
  collections: Option[] = [],
): FormNode {
  const hints = { collection: { label: "Into", options: collections, placeholder: "A new collection" } };
  const into =
    collections.length > 0 ? settingsOf(DESTINATION, { collection: ui.params.collection }, { hints }) : NO_SETTINGS;

  async function run({ collection }: JsonObject, { uploads }: Submission): Promise<Done> {
    const [file] = uploads?.[FILE.name] ?? [];
    if (!file?.bytes) throw invalid({ field: FILE.name, message: file ? "is empty" : "is required" });
    const id = await stage(ui.scope, file);
    return { goTo: at(ui, `import/${id}`, collection ? { collection: String(collection) } : {}) };
  }
  const settings = { inputs: [FILE, ...into.inputs], read: into.read };
  return form(ui, { id: "upload", ...heading, settings, submit: [{ label: "Preview", run }] });
}
