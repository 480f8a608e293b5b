import { screens } from "../kit/screens.ts";
import { deletedRecords } from "./deleted.ts";
import { editField, newField } from "./field.ts";
import { fields } from "./fields.ts";
import { DESCRIPTION, list } from "./list.ts";
import { editRecord, recordJson, recordVersions } from "./record.ts";
import { newRecord, records } from "./records.ts";
import { settings } from "./settings.ts";

export const collections = screens(
  { name: "Collections", description: DESCRIPTION },
  {
    "": list,
    "*": records,
    "*/new": newRecord,
    "*/records/*": editRecord,
    "*/records/*/json": recordJson,
    "*/records/*/history": recordVersions,
    "*/deleted": deletedRecords,
    "*/fields": fields,
    "*/fields/new": newField,
    "*/fields/edit": editField,
    "*/settings": settings,
  },
);
