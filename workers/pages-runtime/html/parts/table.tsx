import { html } from "hono/html";
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { formatValue } from "../../../../core/view/format.ts";
import type { Column, Row, TableNode } from "../../../../core/view/nodes.ts";
import type { Value } from "../../../../core/view/values.ts";
import { QUERY } from "../protocol.ts";
import { domId, hrefOf, type Screen } from "../screen.ts";
import { drawValue } from "../values/index.ts";
import { Actions, ItemActions, Opener } from "./actions.tsx";
import { attribute } from "./attribute.ts";
import { Scroller } from "./block.tsx";
import { Controls, NoResults, removing } from "./controls.tsx";
import { Icon } from "./icon.tsx";
import { Link } from "./link.tsx";
import { PagerBar } from "./pager.tsx";

/** A column before the data, which a table that is an input puts its tick boxes in. */
export interface Picking {
  header: Child;
  cell(row: Row, subject: string): Child;
}

interface Props {
  table: TableNode;
  screen: Screen;
  picking?: Picking;
}

/** A column, whether of data, tick boxes or actions. */
interface Line {
  header: Child;
  sorted?: "ascending" | "descending";
  class?: string;
  cell(row: Row): JSX.Element;
}

const CAN_BE_OPENER: Value["type"][] = ["text", "number", "date", "datetime", "badge"];

function pagersOf({ pager }: TableNode): string[] {
  return pager ? [pager.param] : [];
}

/** What a screen reader calls a row. */
function subjectOf(row: Row, screen: Screen): string {
  return (row.cells[0] && formatValue(row.cells[0].value, screen)) || "this row";
}

function headerOf(column: Column, { table, screen }: Props): Pick<Line, "header" | "sorted"> {
  const { sort } = table;
  const label = column.label || <span class="unseen">{column.key}</span>;
  if (!sort || !column.sortable) return { header: label };
  const isAscending = sort.value === column.key;
  const isDescending = sort.value === `-${column.key}`;
  const set = { ...removing(pagersOf(table)), [sort.param]: isAscending ? `-${column.key}` : column.key };
  const header = (
    <Link to={{ type: "params", set }} screen={screen} id={domId(table.id, "sort", column.key)} class="sort">
      {label}
      <Icon name={isDescending ? "down" : "up"} />
    </Link>
  );
  if (isAscending) return { header, sorted: "ascending" };
  return { header, sorted: isDescending ? "descending" : undefined };
}

/** The cell that opens its row is the first that holds no link of its own. */
function openerIndex({ cells }: Row): number {
  return cells.findIndex(({ value }) => CAN_BE_OPENER.includes(value.type));
}

function dataLine(column: Column, index: number, props: Props): Line {
  const { screen } = props;
  const alignment = attribute("class", column.align);
  const cell = (row: Row): JSX.Element => {
    const { value, highlight } = row.cells[index] ?? { value: { type: "empty" } };
    const content = drawValue(value, screen);
    const opens = row.open !== undefined && openerIndex(row) === index;
    const shown = opens ? Opener({ open: row.open, screen, children: content }) : content;
    return html`<td${alignment}${attribute("data-tone", highlight)}>${shown}</td>`;
  };
  return { ...headerOf(column, props), class: column.align, cell };
}

function actionsOf(row: Row): Row["actions"] {
  return row.open && openerIndex(row) === -1 ? [row.open, ...(row.actions ?? [])] : row.actions;
}

function linesOf(props: Props): Line[] {
  const { table, screen, picking } = props;
  const lines = table.columns.map((column, index) => dataLine(column, index, props));
  if (picking) {
    const cell = (row: Row): JSX.Element => <td class="narrow">{picking.cell(row, subjectOf(row, screen))}</td>;
    lines.unshift({ header: picking.header, class: "narrow", cell });
  }
  if (table.rows.some((row) => actionsOf(row)?.length)) {
    const cell = (row: Row): JSX.Element => (
      <td class="narrow">{ItemActions({ actions: actionsOf(row), subject: subjectOf(row, screen), screen })}</td>
    );
    lines.push({ header: <span class="unseen">Actions</span>, class: "narrow", cell });
  }
  return lines;
}

function headerCell(line: Line, scope: "col" | "row"): JSX.Element {
  return (
    <th scope={scope} class={line.class} aria-sort={line.sorted}>
      {line.header}
    </th>
  );
}

function Grid(props: Props): JSX.Element {
  const { rows, orientation } = props.table;
  const lines = linesOf(props);
  if (orientation === "vertical") {
    return (
      <table class="table vertical">
        <tbody>
          {lines.map((line) => (
            <tr>
              {headerCell(line, "row")}
              {rows.map(line.cell)}
            </tr>
          ))}
        </tbody>
      </table>
    );
  }
  return (
    <table class="table" style={`--columns:${lines.length}`}>
      <thead>
        <tr>{lines.map((line) => headerCell(line, "col"))}</tr>
      </thead>
      <tbody>{rows.map((row) => html`<tr>${lines.map((line) => line.cell(row))}</tr>`)}</tbody>
    </table>
  );
}

export function Table(props: Props): JSX.Element {
  const { table, screen } = props;
  const { id, search, filters, rows, download } = table;
  const controls = { owner: id, search, filters, pagers: pagersOf(table), screen };
  return (
    <>
      <Controls {...controls}>
        {download !== undefined && (
          <a
            class="button export"
            href={hrefOf({ type: "params", set: { [QUERY.download]: download } }, screen)}
            download=""
          >
            <Icon name="download" />
            Export CSV
          </a>
        )}
      </Controls>
      <div class="panel flush">
        {rows.length === 0 ? (
          <NoResults controls={controls} text={table.emptyText}>
            {table.whenEmpty?.advice}
            <Actions actions={table.whenEmpty?.actions} screen={screen} />
          </NoResults>
        ) : (
          <Scroller label={table.title ?? "Table"}>{Grid(props)}</Scroller>
        )}
        <PagerBar owner={id} pager={table.pager} shown={rows.length} screen={screen} />
      </div>
    </>
  );
}
