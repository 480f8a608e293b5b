import type { JSX } from "hono/jsx/jsx-runtime";
import { FieldGroup, selectionHint } from "../parts/field.tsx";
import { type Picking, Table } from "../parts/table.tsx";
import type { InputProps } from "./index.ts";

export function RowsField(props: InputProps<"rows">): JSX.Element {
  const { name, table, value, disabled } = props.input;
  const chosen = new Set(value);
  const shown = new Set(table.rows.map((row) => row.key));
  const picking: Picking = {
    header: (
      <>
        <span class="unseen">Selected</span>
        <input
          type="checkbox"
          class="needs-script"
          data-select-all
          aria-label="Select all on this page"
          disabled={disabled}
        />
      </>
    ),
    cell: ({ key }, subject) => (
      <input
        type="checkbox"
        name={name}
        value={key}
        checked={chosen.has(key)}
        disabled={disabled}
        aria-label={`Select ${subject}`}
        data-row
      />
    ),
  };
  return (
    <FieldGroup {...props} hint={selectionHint(props.input)}>
      <Table table={table} screen={props.screen} picking={picking} />
      <output class="muted">{chosen.size} selected</output>
      {value
        .filter((key) => !shown.has(key))
        .map((key) => (
          <input type="hidden" name={name} value={key} data-row />
        ))}
    </FieldGroup>
  );
}
