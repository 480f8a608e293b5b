import { type Property, titleField } from "../../collections/index.ts";
import type { StoredRecord } from "../../records/index.ts";
import type { Card } from "../../view/nodes.ts";
import { type BlockActions, planActions } from "../actions/index.ts";
import { type Block, type Planning, sourceOf } from "../block.ts";
import type { Display } from "../display/display.ts";
import { type Field, hasType } from "../sources/fields.ts";
import type { Visit } from "../visit.ts";

/** The field that one of a block's settings names, formatted as its data source lists it. */
export function settingField<Config>(
  block: Block<Config>,
  setting: keyof Config & string,
  types?: readonly Property["type"][],
): Field | undefined {
  const name = block.config[setting];
  if (typeof name !== "string") return undefined;
  const source = sourceOf(block);
  const field = source.fields.readable(name, `${block.at}.config.${setting}`, types);
  return source.shown.find(({ path }) => path === field.path) ?? field;
}

export interface Cards {
  /** Every field that a card needs. */
  showing: Field[];
  actions: BlockActions;
  cardOf(visit: Visit, display: Display, record: StoredRecord): Card;
}

/** Records as a title and a subtitle, for a board, a calendar or a feed. */
export async function planCards(
  block: Block<unknown>,
  planning: Planning,
  fields: { title?: Field; subtitle?: Field; others: (Field | undefined)[] },
): Promise<Cards> {
  const source = sourceOf(block);
  const { shown, collection } = source;
  const usualTitle =
    shown.find(({ name }) => name === titleField(collection)) ?? shown.find((field) => hasType(field, "string"));
  const { title = usualTitle ?? shown[0] ?? source.fields.find("id"), subtitle, others } = fields;
  const showing = [title, subtitle, ...others].filter((field) => field !== undefined);
  planning.footprint.shows(source, showing);
  const actions = await planActions(block, planning, "list", showing);
  return {
    showing,
    actions,
    cardOf: (visit, display, record) => ({
      key: record.id,
      title: display.text(record, title) || "Untitled",
      subtitle: display.text(record, subtitle) || undefined,
      ...actions.forRow(visit, record),
    }),
  };
}
