import type { Input } from "../../../core/view/inputs.ts";
import type { FormNode } from "../../../core/view/nodes.ts";
import { command, ordersTable, picture, sampleOrders, USD } from "./samples.ts";

export const CUSTOMERS = Array.from({ length: 30 }, (_, index) => ({
  value: `c${index + 1}`,
  label: `Sample Customer ${index + 1}`,
  description: `customer${index + 1}@example.com`,
  imageUrl: picture(index * 40),
}));

const SIZES = ["Small", "Medium", "Large"].map((label) => ({ label, value: label.toLowerCase() }));

export function input(name: string, label: string, rest: Partial<Input>): Input {
  return { type: "input", name, label, required: false, value: [], ...rest } as Input;
}

export function everyInput(params: Record<string, string>): FormNode {
  return {
    id: "order",
    type: "form",
    hidden: { version: "1" },
    submit: [
      command("Save", "save"),
      command("Discard", "discard", { style: "danger", confirm: { title: "Discard this order?" } }),
    ],
    children: [
      input("title", "Title", { input: "text", required: true, help: "Anything but the word no." }),
      input("notes", "Notes", { input: "text", lines: 3, placeholder: "For the packer" }),
      input("tint", "Tint", { input: "text", format: "color", value: ["#14a3a0"] }),
      input("locked", "Reference", { input: "text", disabled: true, value: ["SO-1001"] }),
      input("total", "Total", { input: "number", format: USD, step: 0.01 }),
      input("priority", "Priority", { input: "slider", min: 1, max: 5, value: ["2"] }),
      input("gift", "Gift wrap", { input: "boolean", help: "Adds a day." }),
      input("due", "Due", { input: "date" }),
      input("opens", "Opens", { input: "time" }),
      input("pickup", "Pickup", { input: "datetime" }),
      input("size", "Box", { input: "select", options: SIZES }),
      input("spares", "Spare boxes", { input: "select", options: SIZES, multiple: true, maxSelections: 2 }),
      input("customer", "Customer", { input: "select", options: CUSTOMERS.slice(0, 3), lookup: "customers" }),
      input("copies", "Copies to", {
        input: "select",
        options: CUSTOMERS,
        multiple: true,
        searchable: true,
        value: ["c2"],
      }),
      input("receipt", "Receipt", { input: "file", stored: [], accept: [".txt"], maxBytes: 1024 }),
      input("letter", "Letter", { input: "rich-text", value: ["<p>Thank <b>you</b></p>"] }),
      input("script", "Script", {
        input: "text",
        format: "code",
        lines: 4,
        value: ['// Runs on save\nconst rate = 0.2;\nreturn { label: "tax", rate };'],
      }),
      input("lines", "Lines", {
        input: "spreadsheet",
        value: ["Sample Product 1\t2\ttrue"],
        columns: [
          { name: "item", type: "string", required: true },
          { name: "quantity", type: "number", required: true },
          { name: "fragile", type: "boolean", required: false },
        ],
      }),
      input("related", "Related orders", {
        input: "rows",
        table: ordersTable(sampleOrders(), { size: "4", ...params }),
      }),
    ],
  };
}
