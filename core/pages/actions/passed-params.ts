import type { JsonObject } from "../../json.ts";
import type { StoredRecord } from "../../records/index.ts";
import type { Params } from "../../view/actions.ts";
import type { Planning } from "../block.ts";
import type { ActionDefinition } from "../definition/action.ts";
import { type Field, valueIn } from "../sources/fields.ts";
import type { Source } from "../sources/source.ts";
import type { ActionSite } from "./action.ts";

export type PassedParams = (record: StoredRecord | undefined) => JsonObject;

/** What an action hands to its page, tool or trigger: fixed params, then the chosen fields of its record. */
export function planPassedParams(site: ActionSite, planning: Planning, isVisible: boolean): PassedParams {
  const { source } = site.block;
  const passed = source && site.hasRecord ? [...passedFields(site, source)] : [];
  if (source && isVisible)
    planning.footprint.shows(
      source,
      passed.map(([, field]) => ({ ...field, target: undefined })),
    );
  return (record) => ({
    ...site.action.config.params,
    ...(record && Object.fromEntries(passed.map(([param, field]) => [param, valueIn(record, field)]))),
  });
}

function passedFields({ action, at, shown }: ActionSite, { fields }: Source): Map<string, Field> {
  const { mode, selectedFields } = action.paramConfig ?? action.config.paramConfig ?? {};
  const selected = mode === "all" ? ["id", ...shown.map(({ name }) => name)] : (selectedFields ?? ["id"]);
  const passed = new Map(selected.map((name) => [name, fields.readable(name, `${at}.paramConfig.selectedFields`)]));

  // A mapping reads field to parameter. One that only makes sense the other way round is taken that way.
  const likelihood = (name: string): number => Number(selected.includes(name)) + Number(!!fields.find(name)?.property);
  const renames = Object.entries(action.config.paramMapping ?? {}).map(([key, value]) =>
    likelihood(value) > 0 && (likelihood(key) === 0 || (selectedFields && likelihood(value) > likelihood(key)))
      ? { name: value, param: key }
      : { name: key, param: value },
  );
  for (const { name } of renames) passed.delete(name);
  for (const { name, param } of renames) passed.set(param, fields.readable(name, `${at}.config.paramMapping`));
  return passed;
}

/** Whether the author said what to pass, or left it to the default. */
export function asksForParams({ paramConfig, config }: ActionDefinition): boolean {
  return Boolean(paramConfig ?? config.paramConfig ?? config.paramMapping);
}

export function asParams(values: JsonObject): Params {
  const given = Object.entries(values).filter(([, value]) => value !== null);
  return Object.fromEntries(
    given.map(([name, value]) => [name, typeof value === "object" ? JSON.stringify(value) : String(value)]),
  );
}
