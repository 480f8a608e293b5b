import { type Collection, getCollection, type Property } from "../../../core/collections/index.ts";
import { acceptSuggestions, suggestProperties } from "../../../core/collections/suggestions.ts";
import { updateCollection } from "../../../core/collections/update.ts";
import { humanize } from "../../../core/pages/sources/fields.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { column } from "../kit/layout.ts";
import { moved, STEPS } from "../kit/reorder.ts";
import { table } from "../kit/table.ts";
import { at, button, type Done, dangerButton, link, type Ui } from "../kit/ui.ts";
import { badges, code, number, text } from "../kit/values.ts";
import { TYPE_LABELS } from "./field.ts";
import { frameOf, routeOf } from "./frame.ts";

const RULE_LABELS = { required: "Required", isUnique: "Unique", isSecret: "Secret", immutable: "Immutable" } as const;

function rulesOf(property: Property): string[] {
  return Object.entries(RULE_LABELS).flatMap(([rule, label]) => (property[rule as keyof Property] ? [label] : []));
}

function typeOf({ type, target, enum: choices }: Property): string {
  if (target) return `Reference to ${target}`;
  return choices ? `One of ${choices.join(", ")}` : TYPE_LABELS[type];
}

function actionsOf(ui: Ui, collection: Collection, property: Property): Action[] {
  const { name } = property;
  const moves = STEPS.map(([label, step]) => {
    const properties = moved(collection.properties, property, step);
    const run = (): Promise<Done> => updateCollection(ui.scope, collection.id, { properties }).then(() => ({}));
    return button(ui, { label, of: name, disabled: !properties, run });
  });
  const remove = dangerButton(ui, {
    label: "Remove",
    of: name,
    question: `Remove the field ${name}?`,
    consequence: "Its value is erased from every record. Blocks that name it stop working.",
    work: () =>
      updateCollection(ui.scope, collection.id, ({ properties }) => ({
        properties: properties.filter((other) => other.name !== name),
        dropFields: [name],
      })),
    done: { message: "Field removed." },
  });
  return [...moves, remove];
}

async function undeclared(ui: Ui, { id, schemaDiscoveryMode }: Collection): Promise<ViewNode[]> {
  const suggestions = schemaDiscoveryMode === "strict" ? [] : await suggestProperties(ui.scope, id);
  if (suggestions.length === 0) return [];
  return [
    table(suggestions, {
      id: "suggestions",
      title: "Found in records",
      columns: {
        Name: ({ name }) => code(name),
        Type: ({ type, isMixed }) => text(isMixed ? `Mostly ${type}` : TYPE_LABELS[type]),
        Records: ({ records }) => number(records),
      },
      rowActions: ({ name }) => [
        button(ui, {
          label: "Declare",
          of: name,
          run: () => acceptSuggestions(ui.scope, id, [name]).then(() => ({ message: "Field declared." })),
        }),
      ],
    }),
  ];
}

export async function fields(ui: Ui, ref: string): Promise<View> {
  const collection = await getCollection(ui.scope, ref);
  const declared = table(collection.properties, {
    id: "fields",
    columns: {
      Field: ({ label, name }) => text(label ?? humanize(name)),
      Name: ({ name }) => code(name),
      Type: (property) => text(typeOf(property)),
      Rules: (property) => badges(rulesOf(property)),
    },
    open: ({ name }) => at(ui, routeOf(collection, "fields/edit"), { name }),
    rowActions: (property) => actionsOf(ui, collection, property),
    emptyText: "No fields yet",
    whenEmpty: { advice: "Add a field for each thing that a record holds, such as a name or a price." },
  });
  return {
    ...frameOf(ui, collection, "Fields"),
    actions: [link("Add a field", at(ui, routeOf(collection, "fields/new")), "primary")],
    sections: column(declared, ...(await undeclared(ui, collection))),
  };
}
