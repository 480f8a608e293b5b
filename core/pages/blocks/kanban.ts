import * as z from "zod";
import { allows, requireAccess } from "../../access.ts";
import { limits } from "../../limits/index.ts";
import type { BoardNode } from "../../view/nodes.ts";
import { policyOf } from "../actions/index.ts";
import { blockType, headingOf, sourceOf } from "../block.ts";
import { encodeCommand, noSuchCommand } from "../command.ts";
import { fieldNameSchema } from "../definition/data-source.ts";
import { displayOf } from "../display/display.ts";
import { toneOf } from "../display/tones.ts";
import { isBadge } from "../display/value.ts";
import { pageNumber, pagerOf } from "../params.ts";
import { moveCard, planColumns } from "../parts/board.ts";
import { planCards, settingField } from "../parts/cards.ts";
import { wrong } from "../report.ts";
import { isMany, isSystem } from "../sources/fields.ts";
import { allOf } from "../sources/reach.ts";
import { type Rows, readRows } from "../sources/read.ts";

/** The name of a move in a command. No action has it, since an id cannot be empty. */
const MOVE = "";

export const kanban = blockType({
  summary: "A board with a column for each value of a field. Moving a card saves the new value.",
  config: z.object({
    groupByField: fieldNameSchema.optional().describe("The columns' field. The first with set choices unless given."),
    cardTitleField: fieldNameSchema.optional().describe("The record's title unless given."),
    cardSubtitleField: fieldNameSchema.optional().describe("A second line."),
    columnOrder: z
      .array(z.union([z.string(), z.number(), z.boolean()]))
      .max(limits.pages.boardColumns)
      .default([])
      .describe("The columns' values, in order. Any others follow alphabetically."),
    readOnly: z.boolean().default(false).describe("Cards cannot be moved."),
    moveRoles: z.array(z.string()).min(1).optional().describe("Only viewers with one of these roles can move cards."),
  }),
  reads: "list",
  async plan(block, planning) {
    const source = sourceOf(block);
    const field =
      settingField(block, "groupByField", ["string", "number", "boolean", "reference"]) ?? source.shown.find(isBadge);
    if (!field || isMany(field))
      throw wrong(`${block.at}.config.groupByField`, "must name a field that holds one value.");
    const columns = planColumns(source, field, block.config.columnOrder.map(String));
    const { showing, actions, cardOf } = await planCards(block, planning, {
      title: settingField(block, "cardTitleField"),
      subtitle: settingField(block, "cardSubtitleField"),
      others: [field],
    });
    const isBound = source.variables.some(({ fills }) => fills?.path === field.path);
    const canMove = !(block.config.readOnly || isBound || isSystem(field) || field.property?.immutable);
    const effect = `change "${field.name}" in "${source.collection.recordSlug}" by moving a card`;
    const policy = policyOf(block.config.moveRoles);
    if (canMove) planning.footprint.writes.push({ at: block.at, effect, policy });
    planning.footprint.listings.push({ source, equal: field });
    const pageSize = source.limit ?? limits.pages.defaultRows;
    const pageParam = planning.params.claim("cards");

    return {
      async resolve(visit) {
        const mayMove = canMove && allows(policy, visit.scope.viewer);
        const page = pageNumber(visit, pageParam);
        const readCards = (key: string): Promise<Rows> => {
          const where = allOf(visit.filtered(source), columns.holding(key));
          return readRows(visit, source, { where, showing, page, pageSize });
        };
        // The columns that are known ahead are read in the same round trip that finds the others.
        const [all, ...early] = await Promise.all([columns.read(visit), ...columns.known.map(readCards)]);
        const filled = all.map(async ({ key, label }): Promise<BoardNode["columns"][number]> => {
          const rows = early[columns.known.indexOf(key)] ?? (await readCards(key));
          const display = await displayOf(visit, showing, rows);
          const cards = rows.records.map((record) => ({
            ...cardOf(visit, display, record),
            move: mayMove ? encodeCommand({ block: block.id, name: MOVE, record: record.id, from: key }) : undefined,
          }));
          return { key, label, tone: toneOf(field, key), total: rows.total, cards };
        });
        const drawn = await Promise.all(filled);
        const { hasNext } = pagerOf(pageParam, page, pageSize, Math.max(0, ...drawn.map(({ total }) => total)));
        return {
          ...headingOf(block),
          type: "board",
          columns: drawn,
          pager: hasNext || page > 1 ? { param: pageParam, page, pageSize, hasNext } : undefined,
          actions: actions.buttons(visit),
        };
      },
      async perform(visit, command, { values }) {
        if (command.name !== MOVE) return actions.perform(visit, command);
        if (!canMove) throw noSuchCommand();
        requireAccess(policy, visit.scope.viewer);
        const [record, all] = await Promise.all([actions.recordOf(visit, command), columns.read(visit)]);
        return moveCard(visit, record, field, {
          from: command.from,
          to: all.find(({ key }) => key === values.to?.[0]),
        });
      },
    };
  },
});
