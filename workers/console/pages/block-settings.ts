import { listCollections } from "../../../core/collections/index.ts";
import { listFunctions } from "../../../core/functions/functions.ts";
import { isObject } from "../../../core/json.ts";
import type { BlockType } from "../../../core/pages/block.ts";
import { blockSchema } from "../../../core/pages/definition/structure.ts";
import { listPages } from "../../../core/pages/index.ts";
import { listSavedQueries } from "../../../core/queries/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { listTriggers } from "../../../core/triggers/triggers.ts";
import type { Option } from "../../../core/view/inputs.ts";
import { listTools } from "../../tools/index.ts";
import { fieldOptions } from "../kit/options.ts";
import { EVERYTHING } from "../kit/table.ts";
import { labelled } from "../kit/values.ts";
import { only, schemaOf, settingsOf } from "../settings/index.ts";
import type { Hint, Schema, Settings } from "../settings/setting.ts";
import { type Block, blocksOf, type Draft, labelOf, sourceRefOf } from "./draft.ts";

const DATA = "Filter and order";
const SYSTEM_FIELDS = labelled({ createdAt: "Created", updatedAt: "Updated", id: "ID" });

/** Settings that are long, whichever block has them. */
const TEXT_HINTS: Record<string, Hint> = {
  content: { lines: 8 },
  html: { label: "HTML", format: "code" },
  template: { format: "code" },
  url: { label: "URL" },
};

function schemaFor({ config, reads }: BlockType): Schema {
  const keys = ["title", ...(reads === "nothing" ? [] : ["dataSource"]), "config", "description", "actions"];
  return only(schemaOf(blockSchema.extend({ config })), keys);
}

/** A block that has a setting to use in place of its source's `fields` is one that shows them. */
function showsFields({ config }: BlockType): boolean {
  return Object.values(config.shape).some(({ description }) => /^In place of .*`fields`/.test(description ?? ""));
}

/** All that an action may be aimed at. */
async function targetOptions(scope: Scope, { definition }: Draft, pages: Option[]): Promise<Option[]> {
  const [tools, functions, triggers] = await Promise.all([
    listTools(scope),
    listFunctions(scope, EVERYTHING),
    listTriggers(scope, EVERYTHING),
  ]);
  const option = (kind: string, value: string, label = value): Option => ({ value, label: `${kind}: ${label}` });
  return [
    ...pages.map(({ value, label }) => option("Page", value, label)),
    ...tools.map(({ route, name }) => option("Tool", route, name)),
    ...functions.data.map(({ name }) => option("Function", name)),
    ...triggers.data
      .filter(({ executionType }) => executionType === "on-demand")
      .map(({ name }) => option("Trigger", name)),
    ...blocksOf(definition)
      .filter(({ blockType }) => blockType === "modal")
      .map((modal) => option("Modal", modal.id, labelOf(modal))),
  ];
}

interface Subject {
  draft: Draft;
  block: Block;
  type: BlockType;
  /** The data source that the form names now, whose fields are offered. */
  ref: string | undefined;
}

/** A block's form, made from its type's schema. */
export async function blockSettings(scope: Scope, { draft, block, type, ref }: Subject): Promise<Settings> {
  const [collections, queries, allPages] = await Promise.all([
    listCollections(scope),
    listSavedQueries(scope),
    listPages(scope),
  ]);
  const isNamed = (...names: string[]): boolean => ref !== undefined && names.includes(ref);
  const query = queries.find(({ id, name }) => isNamed(id, name));
  const named = collections.find(({ id, recordSlug, name }) => isNamed(id, recordSlug, name));
  const collection = named ?? collections.find(({ id }) => id === query?.collectionId);
  const sources = collections.map(({ recordSlug, name }) => ({ value: recordSlug, label: name }));
  const pages = allPages.map(({ slug, name }) => ({ value: slug, label: name }));

  const hints: Record<string, Hint> = {
    ...TEXT_HINTS,
    title: { help: "" },
    config: { fold: "" },
    dataSource: { fold: DATA },
    "dataSource.config": { fold: DATA },
    "dataSource.ref": {
      ...{ label: "Source", fold: "", help: "" },
      options: [...sources, ...queries.map(({ name }) => ({ value: name, label: `Saved query: ${name}` }))],
    },
    "dataSource.config.fields": { fold: showsFields(type) ? "" : DATA },
    "dataSource.config.filter": { placeholder: '{"status": "new"}' },
    ref: { label: "Source", options: sources },
    targetRef: { label: "Target", options: [...(await targetOptions(scope, draft, pages)), ...sources] },
    redirectTo: { options: pages },
    linkTo: { options: pages },
  };
  // Where records may hold more than is declared, and nothing is, a field's name has to be typed.
  const fields = collection?.properties.length ? [...fieldOptions(collection), ...SYSTEM_FIELDS] : [];
  const { inputs, read } = settingsOf(schemaFor(type), block, { hints, fields });
  return {
    inputs: inputs.filter(({ name }) => name !== "dataSource.type"),
    read(values) {
      const edited = read(values);
      const { dataSource, ...rest } = edited;
      if (!isObject(dataSource) || dataSource.ref === sourceRefOf(block)) return edited;
      if (dataSource.ref === undefined) return rest;
      return { ...edited, dataSource: { ...dataSource, type: query && !named ? "query" : "structure" } };
    },
  };
}
