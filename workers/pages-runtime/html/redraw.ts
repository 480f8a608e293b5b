import { limits } from "../../../core/limits/index.ts";
import type { Params } from "../../../core/view/actions.ts";
import type { Input, Option, SelectInput } from "../../../core/view/inputs.ts";
import type { FormNode, ViewNode } from "../../../core/view/nodes.ts";
import type { ViewRequest, ViewSource } from "../../../core/view/source.ts";
import { changeParams } from "../../../core/view/urls.ts";
import type { View } from "../../../core/view/view.ts";
import { partsOf } from "../../../core/view/walk.ts";
import { commandOf, type PostedForm } from "./posted-form.ts";
import { FIELD } from "./protocol.ts";

// Paging a table or searching choices inside a form posts the form, and gets it back with all that was typed.

export function formsOf(view: View): FormNode[] {
  return partsOf(view).filter((part) => part.type === "form");
}

export function inputsOf(form: FormNode): Input[] {
  return form.children.filter((child) => child.type === "input");
}

/** A copy of the view with one form replaced: the view itself may be shared with other requests. */
export function withForm(view: View, form: FormNode): View {
  const replace = (node: ViewNode): ViewNode => {
    if (node.type === "dialog") return { ...node, children: node.children.map(replace) };
    return node.type === "form" && node.id === form.id ? form : node;
  };
  return { ...view, sections: view.sections.map((section) => ({ ...section, nodes: section.nodes.map(replace) })) };
}

function formPosted(view: View, posted: PostedForm): FormNode | undefined {
  const command = commandOf(posted);
  return formsOf(view).find((form) => form.submit.some((action) => action.command === command));
}

function editedControls({ steering }: PostedForm, params: Params): [string, string][] {
  return [...steering]
    .filter(([name]) => name.startsWith(FIELD.param))
    .map(([name, value]): [string, string] => [name.slice(FIELD.param.length), value])
    .filter(([param, value]) => value !== (Object.hasOwn(params, param) ? params[param] : ""));
}

export function asksForRedraw(posted: PostedForm, params: Params): boolean {
  const { steering } = posted;
  if (steering.has(FIELD.go)) return true;
  const isFinding = [...steering].some(([name, text]) => name.startsWith(FIELD.find) && text !== "");
  return steering.has(FIELD.enter) && (isFinding || editedControls(posted, params).length > 0);
}

/** The params that the pressed button and the edited search boxes ask for. An empty value removes its param. */
export function paramsAskedFor(posted: PostedForm, params: Params): Params {
  const pressed = new URLSearchParams(posted.steering.get(FIELD.go) ?? posted.steering.get(FIELD.enter));
  const changes = [...pressed, ...editedControls(posted, params)];
  return changeParams(params, Object.fromEntries(changes.map(([param, value]) => [param, value || null])));
}

export function lookUp(source: ViewSource, request: ViewRequest, lookup: string, query: string): Promise<Option[]> {
  return source.lookup(request, lookup, query.slice(0, limits.browser.lookupQueryLength));
}

function withChosen(input: SelectInput, found: Option[] = input.options): Option[] {
  const missing = input.value.filter((value) => !found.some((option) => option.value === value));
  const labelled = (value: string): Option =>
    input.options.find((option) => option.value === value) ?? { value, label: "Your earlier choice" };
  return [...missing.map(labelled), ...found];
}

export async function refill(view: View, posted: PostedForm, source: ViewSource, request: ViewRequest): Promise<View> {
  const form = formPosted(view, posted);
  // The source of a live form has filled it in, and knows which of its inputs are new.
  if (!form || form.live) return view;

  const refillChild = async (child: Input | ViewNode): Promise<Input | ViewNode> => {
    if (child.type !== "input" || child.disabled) return child;
    const input = { ...child, value: (posted.values[child.name] ?? []).filter((text) => text !== "") };
    if (input.input !== "select" || input.lookup === undefined) return input;
    const query = posted.steering.get(FIELD.find + input.name);
    const found = query ? await lookUp(source, request, input.lookup, query) : undefined;
    return { ...input, options: withChosen(input, found) };
  };
  // A hidden version must stay the one that the typed values were based on.
  const hidden = Object.entries(form.hidden ?? {}).map(([name, value]) => [name, posted.values[name]?.[0] ?? value]);
  const children = await Promise.all(form.children.map(refillChild));
  return withForm(view, { ...form, children, hidden: Object.fromEntries(hidden) });
}
