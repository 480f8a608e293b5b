import { all, button, create, one } from "../dom.ts";
import { takeOver } from "./text-area.ts";

interface Column {
  name: string;
  type: "string" | "number" | "boolean";
}

function parse(text: string): string[][] {
  return text
    .split(/\r?\n/)
    .filter((line) => line !== "")
    .map((line) => line.split("\t"));
}

function cellsOf(row: Element | undefined): HTMLInputElement[] {
  return row ? all<HTMLInputElement>("input", row) : [];
}

function write(cell: HTMLInputElement | undefined, text: string): void {
  if (cell?.type === "checkbox") cell.checked = /^(true|yes|1)$/i.test(text.trim());
  else if (cell) cell.value = text;
}

function read(cell: HTMLInputElement): string {
  return cell.type === "checkbox" ? String(cell.checked) : cell.value;
}

function isFilled(cell: HTMLInputElement): boolean {
  return cell.type === "checkbox" ? cell.checked : cell.value !== "";
}

export default function mountSpreadsheet(host: HTMLElement, { columns }: { columns: Column[] }): void {
  const { area, attributes, save } = takeOver(host, () => one("input", host)?.focus());
  const body = create("tbody");
  const off: Record<string, string> = area.disabled ? { disabled: "" } : {};

  const saveRows = (): void => {
    const rows = [...body.rows].map(cellsOf).filter((cells) => cells.some(isFilled));
    save(rows.map((cells) => cells.map(read).join("\t")).join("\n"));
  };
  const addRow = (): HTMLTableRowElement => {
    const row = body.insertRow();
    for (const { name, type } of columns) {
      const kind = {
        type: type === "boolean" ? "checkbox" : "text",
        inputmode: type === "number" ? "decimal" : "text",
      };
      row.append(create("td", { class: type }, create("input", { ...off, ...kind, "aria-label": name })));
    }
    const remove = button(
      { ...off, class: "button quiet square compact cross", "aria-label": "Remove row" },
      "",
      () => {
        row.remove();
        saveRows();
        add.focus();
      },
    );
    row.append(create("td", { class: "narrow" }, remove));
    return row;
  };
  const fill = (rows: string[][], top: number, left: number): void => {
    for (const [down, texts] of rows.entries()) {
      const cells = cellsOf(body.rows[top + down] ?? addRow());
      for (const [across, text] of texts.entries()) write(cells[left + across], text);
    }
  };
  const placeOf = ({ target }: Event): [top: number, left: number] | undefined => {
    const cell = target instanceof HTMLInputElement ? target.closest("td") : null;
    return cell ? [cell.closest("tr")?.sectionRowIndex ?? 0, cell.cellIndex] : undefined;
  };
  const add = button({ ...off, class: "button quiet compact" }, "Add row", () => cellsOf(addRow())[0]?.focus());

  body.addEventListener("input", saveRows);
  body.addEventListener("paste", (event) => {
    const [place, text] = [placeOf(event), event.clipboardData?.getData("text/plain") ?? ""];
    if (!place || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    fill(parse(text), ...place);
    saveRows();
  });
  body.addEventListener("keydown", (event) => {
    const [place, step] = [placeOf(event), { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key]];
    if (!place || !step) return;
    event.preventDefault();
    const [top, left] = place;
    cellsOf(body.rows[top + step] ?? (event.key === "Enter" ? addRow() : undefined))[left]?.focus();
  });

  fill(parse(area.value), 0, 0);
  if (body.rows.length === 0) addRow();
  const headers = columns.map(({ name, type }) => create("th", { scope: "col", class: type }, name));
  const head = create("thead", {}, create("tr", {}, ...headers, create("td")));
  const hint = create("span", { class: "muted small" }, "or paste from a spreadsheet");
  const table = create("table", { ...attributes, class: "table" }, head, body);
  host.append(create("div", { class: "scroller" }, table), create("div", { class: "toolbar" }, add, hint));
}
