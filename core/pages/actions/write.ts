import { QuireError } from "../../errors.ts";
import { isObject, type Json } from "../../json.ts";
import { createRecordOnce, deleteRecord, updateRecord } from "../../records/index.ts";
import { validate } from "../../validate.ts";
import type { Planning } from "../block.ts";
import { type Binding, bindingSchema, dataSourceSchema } from "../definition/data-source.ts";
import { wrong } from "../report.ts";
import { type Field, fromText, isMany, isSystem, patchOf, valueIn } from "../sources/fields.ts";
import { resolveBinding } from "../sources/reach.ts";
import { outOfReach } from "../sources/read.ts";
import { collectionAt, planSource, type Source } from "../sources/source.ts";
import type { Visit } from "../visit.ts";
import type { ActionSite, ActionType, Subject } from "./action.ts";
import { planSuccess } from "./targets.ts";

export const create: ActionType = {
  async plan(site, planning) {
    const target = await createTarget(site, planning);
    const fixedValues = planFixedValues(site, target, target === site.block.source);
    const succeed = await planSuccess(site, planning);
    noteWrite(site, planning, "create", target);
    return {
      label: "Create",
      async run(visit, subject) {
        const data = { ...subject.input, ...patchOf(await fixedValues(visit, subject), subject.input) };
        const { id } = await createRecordOnce(visit.scope, target.collection.id, data, visit.submissionKey);
        return succeed("Created.", id);
      },
    };
  },
};

export const update: ActionType = {
  needsRecord: true,
  async plan(site, planning) {
    const source = await ownSource(site, planning);
    if (!site.submitsForm && !site.action.config.values) {
      throw wrong(
        `${site.at}.config.values`,
        'is required outside a form: say what to write, like {"status": "done"}.',
      );
    }
    const fixedValues = planFixedValues(site, source, false);
    const succeed = await planSuccess(site, planning);
    noteWrite(site, planning, "change", source);
    return {
      label: "Save",
      async run(visit, subject) {
        if (!subject.record) throw outOfReach();
        const { id, version, data } = subject.record;
        const fixed = patchOf(await fixedValues(visit, subject), { ...data, ...subject.input });
        await updateRecord(visit.scope, id, { ...subject.input, ...fixed }, { version });
        return succeed("Saved.", id);
      },
    };
  },
};

export const remove: ActionType = {
  needsRecord: true,
  async plan(site, planning) {
    const source = await ownSource(site, planning);
    const succeed = await planSuccess(site, planning);
    noteWrite(site, planning, "delete", source);
    return {
      label: "Delete",
      style: "danger",
      confirm: { title: "Delete this record?", confirmLabel: "Delete" },
      async run(visit, { record }) {
        if (!record) throw outOfReach();
        await deleteRecord(visit.scope, record.id, { version: record.version });
        return succeed("Deleted.");
      },
    };
  },
};

function noteWrite({ at, policy }: ActionSite, { footprint }: Planning, verb: string, { collection }: Source): void {
  footprint.writes.push({ at, policy, effect: `${verb} records in "${collection.recordSlug}"` });
}

/** The block's own source, which is the only place where an action finds a record to change. */
async function ownSource(
  { action, at, block, hasRecord, submitsForm }: ActionSite,
  { scope }: Planning,
): Promise<Source> {
  const { source } = block;
  if (!source || !(hasRecord || submitsForm)) {
    throw wrong(at, `${action.type} needs a record. Put it on a block that lists records, or shows one.`);
  }
  const target = action.targetRef ? await collectionAt(scope, action.targetRef, `${at}.targetRef`) : source.collection;
  if (target.id === source.collection.id) return source;
  const own = source.collection.recordSlug;
  throw wrong(`${at}.targetRef`, `is "${target.recordSlug}", but its block reads "${own}". Name "${own}".`);
}

/** A button may create a record in another collection, since its author gives every value. */
async function createTarget(site: ActionSite, planning: Planning): Promise<Source> {
  const { action, at, block } = site;
  if (site.submitsForm) return ownSource(site, planning);
  if (!action.targetRef && block.source) return block.source;
  const { id } = await collectionAt(planning.scope, action.targetRef ?? "", `${at}.targetRef`);
  if (block.source?.collection.id === id) return block.source;
  return planSource(planning, validate(dataSourceSchema, { ref: id }), at);
}

/** The fields that the server fills: the action's `values` and, in a new record, its source's variables. */
function planFixedValues(
  { action, at, block, hasRecord }: ActionSite,
  target: Source,
  fillsVariables: boolean,
): (visit: Visit, subject: Subject) => Promise<[Field, Json][]> {
  const fixed = Object.entries(action.config.values ?? {}).map(([name, value]) => {
    const path = `${at}.config.values.${name}`;
    const field = target.fields.require(name, path);
    if (isSystem(field)) throw wrong(path, "is set by Quire, and cannot be written.");
    return { field, value, binding: isBinding(value) ? validate(bindingSchema, value, path) : undefined };
  });
  const variables = fillsVariables ? target.variables : [];

  async function resolve(visit: Visit, { record }: Subject, field: Field, binding: Binding): Promise<[Field, Json]> {
    const ownField = binding.source === "record" && hasRecord && block.source?.fields.find(binding.field);
    const value = ownField && record ? valueIn(record, ownField) : await resolveBinding(visit, field.name, binding);
    if (value !== null) return [field, storable(field, value)];
    if (binding.source === "auth" && !visit.scope.viewer) throw new QuireError("UNAUTHORIZED", "Sign in to do this.");
    throw new QuireError("VALIDATION_FAILED", `Nothing was saved, because the page has no value for "${field.label}".`);
  }

  return (visit, subject) =>
    Promise.all([
      ...fixed.map(({ field, value, binding }) =>
        binding ? resolve(visit, subject, field, binding) : ([field, value] as [Field, Json]),
      ),
      ...variables.flatMap(({ fills, binding }) => (fills ? [resolve(visit, subject, fills, binding)] : [])),
    ]);
}

function isBinding(value: Json): boolean {
  return isObject(value) && "source" in value;
}

function storable(field: Field, value: Json): Json {
  if (isMany(field)) return [value].flat();
  return typeof value === "string" ? fromText(field, value) : value;
}
