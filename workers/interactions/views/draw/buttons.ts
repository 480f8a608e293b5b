import { limits } from "../../../../core/limits/index.ts";
import type { Action, CommandAction } from "../../../../core/view/actions.ts";
import type { Button, Choice, Control, Intent, LinkButton, Select } from "../model.ts";
import { digest, plain, webUrl } from "../text/escape.ts";

const most = limits.discord;

export function button(label: string, intent: Intent, more: Partial<Button> = {}): Button {
  return { type: "button", label: plain(label, most.buttonLabelLength), intent, ...more };
}

export function linkButton(label: string, url: string): LinkButton {
  return { type: "link", label: plain(label, most.buttonLabelLength), url };
}

export function choice(value: string, label: string, description?: string): Choice {
  const said = description?.trim() ? plain(description, most.optionTextLength) : undefined;
  return { value, label: plain(label, most.optionTextLength), description: said };
}

/** A choice that does something of its own. */
export function deed(intent: Intent, label: string, description?: string): Choice {
  return { ...choice(digest([intent, label]), label, description), intent };
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, n) => items.slice(n * size, (n + 1) * size));
}

export function distinct(choices: Choice[]): Choice[] {
  return [...new Map(choices.map((each) => [each.value, each])).values()];
}

/** As many selects as these choices need: none, for none. */
export function selects(placeholder: string, choices: Choice[], more: Partial<Select> = {}): Select[] {
  return chunks(distinct(choices), most.options).map((some, index) => ({
    type: "select",
    placeholder: plain(index === 0 ? placeholder : `${placeholder} (${index + 1})`, most.placeholderLength),
    choices: some,
    ...more,
  }));
}

/** Asks first, if the action says so. */
export function confirming({ confirm, style }: CommandAction, confirmed: Intent): Intent {
  return confirm ? { type: "confirm", confirmation: confirm, isDangerous: style === "danger", confirmed } : confirmed;
}

/** There is none for an address outside Discord, which only a link can open. */
export function intentOf(action: Action): Intent | undefined {
  if (action.type === "command") return confirming(action, { type: "command", command: action.command });
  return action.to.type === "url" ? undefined : { type: "go", to: action.to };
}

export function actionButtons(actions: Action[] = [], site: { origin: string; browserUrl: string }): Control[] {
  return actions.map((action) => {
    const { label, style, disabled } = action;
    const intent = intentOf(action);
    if (intent) return button(label, intent, { style, disabled });
    const url = action.type === "link" && action.to.type === "url" ? webUrl(action.to.url, site.origin) : undefined;
    return linkButton(label, url ?? site.browserUrl);
  });
}
