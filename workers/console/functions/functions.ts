import { createFunction, functionInputSchema, listFunctions } from "../../../core/functions/functions.ts";
import type { JsonObject } from "../../../core/json.ts";
import { listTriggers } from "../../../core/triggers/triggers.ts";
import { validate } from "../../../core/validate.ts";
import type { View } from "../../../core/view/view.ts";
import { formDialog, opener } from "../kit/dialog.ts";
import { column } from "../kit/layout.ts";
import { screens } from "../kit/screens.ts";
import { EVERYTHING, searchedTable } from "../kit/table.ts";
import { at, type Done, type Ui } from "../kit/ui.ts";
import { number, text, time } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";
import { editCode, functionRuns, functionSettings, functionTriggers } from "./function.ts";

const description = "JavaScript that runs on a trigger, from a page or through the API.";

const STARTER = `exports.handler = async (event) => {
  api.log("Called with", event.data);
  return { success: true, data: { greeting: \`Hello, \${event.data.name ?? "world"}\` } };
};
`;

async function list(ui: Ui): Promise<View> {
  const [all, triggers] = await Promise.all([listFunctions(ui.scope, EVERYTHING), listTriggers(ui.scope, EVERYTHING)]);
  const table = searchedTable(ui, all.data, {
    id: "functions",
    columns: {
      Name: ({ name }) => text(name),
      Description: (fn) => text(fn.description),
      Triggers: ({ id }) => number(triggers.data.filter(({ functionId }) => functionId === id).length),
      Changed: ({ updatedAt }) => time(updatedAt),
    },
    open: ({ id }) => at(ui, `functions/${id}`),
    emptyText: "No functions yet",
    whenEmpty: {
      advice: "A new one starts with code that you can test at once.",
      actions: [opener("Write a function", "new")],
    },
  });
  async function run(value: JsonObject): Promise<Done> {
    const { id } = await createFunction(ui.scope, validate(functionInputSchema, { ...value, code: STARTER }));
    return { message: "Function created.", goTo: at(ui, `functions/${id}`) };
  }
  const settings = hinted(functionInputSchema, {}, { name: { placeholder: "send-reminders" }, description: {} });
  const create = formDialog(ui, {
    id: "new",
    title: "New function",
    uniqueName: "name",
    settings,
    submit: [{ label: "Create", run }],
  });
  const actions = [opener("New function", "new", { primary: true })];
  return { title: "Functions", description, actions, sections: column(table, ...create) };
}

export const functions = screens(
  { name: "Functions", description },
  { "": list, "*": editCode, "*/runs": functionRuns, "*/triggers": functionTriggers, "*/settings": functionSettings },
);
