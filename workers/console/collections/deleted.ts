import { getCollection } from "../../../core/collections/index.ts";
import { queryRecords } from "../../../core/queries/index.ts";
import { deleteRecord, restoreRecord } from "../../../core/records/index.ts";
import type { View } from "../../../core/view/view.ts";
import { column } from "../kit/layout.ts";
import { pagedTable, pagingOf } from "../kit/table.ts";
import { button, dangerButton, type Ui } from "../kit/ui.ts";
import { text, time } from "../kit/values.ts";
import { frameOf } from "./frame.ts";
import { titleOf } from "./record.ts";

export async function deletedRecords(ui: Ui, ref: string): Promise<View> {
  const collection = await getCollection(ui.scope, ref);
  const deleted = await queryRecords(ui.scope, ref, { ...pagingOf(ui), deleted: "only", sort: "-updatedAt" });
  const records = pagedTable(deleted, {
    id: "deleted",
    columns: { Record: (record) => text(titleOf(collection, record)), Deleted: ({ deletedAt }) => time(deletedAt) },
    rowActions: ({ id }) => [
      button(ui, {
        label: "Restore",
        of: id,
        run: () => restoreRecord(ui.scope, id).then(() => ({ message: "Record restored." })),
      }),
      dangerButton(ui, {
        label: "Erase",
        of: id,
        question: "Erase this record?",
        consequence: "It and its history are lost for good.",
        work: () => deleteRecord(ui.scope, id, { hard: true }),
        done: { message: "Record erased." },
      }),
    ],
    emptyText: "No deleted records",
    whenEmpty: { advice: "A deleted record waits here until it is restored or erased." },
  });
  return { ...frameOf(ui, collection, "Deleted"), sections: column(records) };
}
