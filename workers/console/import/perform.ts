import { deleteCollection } from "../../../core/collections/delete.ts";
import { type Collection, createCollection, getCollection } from "../../../core/collections/index.ts";
import { importCsv } from "../../../core/csv/index.ts";
import { QuireError } from "../../../core/errors.ts";
import { deleteFile, type OpenedFile } from "../../../core/files/files.ts";
import { once } from "../../../core/pages/once.ts";
import type { Scope } from "../../../core/scope.ts";
import { counted } from "../../../core/text.ts";
import type { Target } from "../../../core/view/actions.ts";
import type { Done } from "../kit/ui.ts";
import type { Plan } from "./plan.ts";

/** All or nothing: a collection that was made for the rows goes again if they are refused. */
async function importRows(scope: Scope, file: OpenedFile, { target, options }: Plan): Promise<[Collection, number]> {
  const isNew = typeof target !== "string";
  const collection = await (isNew ? createCollection(scope, target) : getCollection(scope, target));
  try {
    return [collection, (await importCsv(scope, collection.id, await file.read(), options)).imported];
  } catch (error) {
    if (isNew) await deleteCollection(scope, collection.id, { hard: true });
    throw error;
  }
}

/** Imports a staged file once, however often its button is pressed. `onward` says where to go then. */
export async function performImport(
  scope: Scope,
  file: OpenedFile,
  plan: Plan,
  onward: (collection: Collection) => Promise<Target>,
): Promise<Done> {
  const outcome = await once(scope, ["import", file.id], async () => {
    const [collection, imported] = await importRows(scope, file, plan);
    await deleteFile(scope, file.id);
    return { status: "done", message: `Imported ${counted(imported, "record")}.`, goTo: await onward(collection) };
  });
  if (outcome.status === "refused") throw new QuireError("RATE_LIMITED", outcome.message);
  return outcome;
}
