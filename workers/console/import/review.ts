import { type Collection, getCollection, listCollections } from "../../../core/collections/index.ts";
import { type CsvOptions, csvOptionsSchema, previewCsv, proposeCollection } from "../../../core/csv/index.ts";
import { propertyFinder } from "../../../core/csv/names.ts";
import { QuireError } from "../../../core/errors.ts";
import { deleteFile, type OpenedFile } from "../../../core/files/files.ts";
import { humanize } from "../../../core/pages/sources/fields.ts";
import { validate } from "../../../core/validate.ts";
import type { Target } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { routeOf } from "../collections/frame.ts";
import { form, type Submit, typedIn } from "../kit/form.ts";
import { column, trail } from "../kit/layout.ts";
import { freeName } from "../kit/names.ts";
import { at, button, type Ui } from "../kit/ui.ts";
import { notice } from "../kit/values.ts";
import { makePage } from "../pages/create.ts";
import type { Setting, Settings, Values } from "../settings/setting.ts";
import { performImport } from "./perform.ts";
import { mappingSettings, newCollectionSettings, type Plan } from "./plan.ts";
import { previewNodes } from "./preview.ts";
import { readingSettings } from "./reading.ts";
import { openStaged } from "./staged.ts";

const FORM = "import";

interface Review {
  /** Absent when the file cannot be read at all. */
  destination?: Setting<Plan>;
  reading: Settings;
  nodes: ViewNode[];
}

function readingOf(values: Values): CsvOptions {
  return validate(csvOptionsSchema, readingSettings().read(values));
}

function planOf(destination: Setting<Plan>, values: Values): Plan {
  const { target, options } = destination.read(values);
  return { target, options: { ...options, ...readingOf(values) } };
}

async function destinationOf(
  { scope }: Ui,
  file: OpenedFile,
  reading: CsvOptions,
  into?: Collection,
): Promise<Setting<Plan>> {
  if (into) {
    const { columns } = await previewCsv(scope, into.id, await file.read(), { ...reading, unknownColumns: "ignore" });
    // A preview matches no column while a required field lacks one.
    const find = propertyFinder(into.properties);
    return mappingSettings(
      into,
      columns.map(({ header, field }) => ({ header, field: field ?? find(header)?.name ?? null })),
    );
  }
  const taken = (await listCollections(scope)).map(({ recordSlug }) => recordSlug);
  const name = freeName(humanize(file.name.replace(/\.\w+$/, "")), taken);
  // The proposal's slug serves for a name that makes none, such as one in another script.
  const proposal = await proposeCollection(scope, await file.read(), { ...reading, name: freeName("Imported", taken) });
  return newCollectionSettings(proposal, name);
}

/** Tries the import as the form now has it. A refusal takes the place of the preview. */
async function reviewOf(ui: Ui, file: OpenedFile, into?: Collection): Promise<Review> {
  const values = typedIn(ui, FORM) ?? {};
  let destination: Review["destination"];
  try {
    destination = await destinationOf(ui, file, readingOf(values), into);
    const { target, options } = planOf(destination, values);
    const preview = await previewCsv(ui.scope, target, await file.read(), options);
    const properties = (typeof target === "string" ? into : target)?.properties ?? [];
    const reading = readingSettings(preview.questions, Object.keys(readingOf(values)));
    return { destination, reading, nodes: previewNodes(preview, properties) };
  } catch (error) {
    if (!(error instanceof QuireError) || error.status >= 500) throw error;
    return { destination, reading: readingSettings(), nodes: [notice("verdict", "error", error.message)] };
  }
}

export async function review(ui: Ui, id: string): Promise<View> {
  const { scope, params } = ui;
  const file = await openStaged(scope, id);
  const into = params.collection ? await getCollection(scope, params.collection) : undefined;
  const { destination, reading, nodes } = await reviewOf(ui, file, into);

  const importing = (label: string, onward: (collection: Collection) => Promise<Target>): Submit => ({
    label,
    async run(_, { values }) {
      const settled = destination ?? (await destinationOf(ui, file, readingOf(values), into));
      return performImport(scope, file, planOf(settled, values), onward);
    },
  });
  const toRecords = importing(into ? "Import" : "Import only", async (collection) => at(ui, routeOf(collection)));
  const toDashboard = importing("Import and make a dashboard", (collection) => makePage(ui, collection, "dashboard"));
  const settings = { inputs: [...(destination?.inputs ?? []), ...reading.inputs], read: reading.read };
  const submit = into ? [toRecords] : [toDashboard, toRecords];
  const discard = button(ui, {
    label: "Discard",
    run: () => deleteFile(scope, id).then(() => ({ message: "Nothing was imported.", goTo: at(ui, "import") })),
  });
  return {
    title: file.name,
    description: into
      ? `Its rows will be added to ${into.name}.`
      : "Its columns will be the fields of a new collection.",
    breadcrumbs: trail(ui, ["Import", "import"]),
    actions: [discard],
    sections: column(form(ui, { id: FORM, live: true, uniqueName: "name", settings, submit }), ...nodes),
  };
}
