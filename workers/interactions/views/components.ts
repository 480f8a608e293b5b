import type { MessageComponentInteraction } from "../../../sdk/discord/interactions/component.ts";
import type { PageNode } from "../../../sdk/discord/pages/component.ts";
import {
  type ControlProps,
  PageInteractableButton,
  PageLinkButton,
  PageStringSelect,
} from "../../../sdk/discord/pages/controls.ts";
import type { KeyedControl } from "./model.ts";

const STYLES = { primary: "Primary", secondary: "Secondary", danger: "Danger" } as const;

/** A stored control as the engine's component. */
export function componentOf(
  control: KeyedControl,
  handler: ControlProps<MessageComponentInteraction>["handler"],
): PageNode {
  const { key } = control;
  if (control.type === "link") return new PageLinkButton({ label: control.label, url: control.url });
  if (control.type === "button") {
    const { label, style = "secondary", disabled, modal } = control;
    return new PageInteractableButton({ key, handler, label, disabled, style: STYLES[style], opensModal: !!modal });
  }
  const options = control.choices.map(({ intent: _, ...option }) => option);
  const counts = control.isMany ? { minValues: 0, maxValues: options.length } : {};
  return new PageStringSelect({ key, handler, placeholder: control.placeholder, options, ...counts });
}
