import type { CommandAction } from "../../../../core/view/actions.ts";
import type { ComponentJson } from "../../../../sdk/discord/wire/protocol.ts";
import type { Canvas } from "../draw/block.ts";
import { button, confirming, linkButton } from "../draw/buttons.ts";
import { inputTypeOf } from "../inputs/index.ts";
import { labelled, modalOf } from "../inputs/parts.ts";
import type { Button, Control } from "../model.ts";
import { chooserControls } from "./chooser.ts";
import type { Field, Filling, Step } from "./filling.ts";

/** What takes a form one step on. */
export function formControls(filling: Filling, canvas: Canvas): Control[] {
  const lacksInputs = filling.fields.some(({ way }) => way === "browser");
  const browser = lacksInputs ? [linkButton("Continue in browser", canvas.browserUrl)] : [];
  if (filling.needsBrowser) return [...browser, button("Refresh", { type: "look" })];
  return [...stepControls(filling, canvas), ...reopenButtons(filling), ...browser];
}

function stepControls(filling: Filling, canvas: Canvas): Control[] {
  const { step, node, ref: form } = filling;
  if (step?.way === "modal") return modalButtons(step, filling, canvas);
  if (step) return step.fields.flatMap((field) => chooserControls(field, filling));
  return node.submit.map((action) => {
    const { label, style, disabled, command } = action;
    return button(label, confirming(action, { type: "fill", form, names: [], command }), { style, disabled });
  });
}

/** At first each of the form's own buttons opens the modal, and sends the form once all is answered. */
function modalButtons(step: Step, filling: Filling, canvas: Canvas): Button[] {
  const { node, steps, ref: form } = filling;
  const names = step.fields.map(({ name }) => name);
  const title = node.title ?? canvas.title;
  const modal = modalOf(
    steps.length > 1 ? `${steps.indexOf(step) + 1}/${steps.length} · ${title}` : title,
    step.fields.flatMap((field) => modalPart(field, canvas)),
  );
  if (step !== steps[0]) return [button("Continue", { type: "fill", form, names }, { style: "primary", modal })];
  return node.submit.map(({ label, style = "primary", disabled, command, confirm }: CommandAction) =>
    button(label, { type: "fill", form, names, command: confirm ? undefined : command }, { style, disabled, modal }),
  );
}

function modalPart({ input, error }: Field, { timeZone }: Canvas): ComponentJson[] {
  const part = inputTypeOf(input).component?.(input, timeZone);
  if (!part) return [];
  const advice = [input.help, part.hint].filter(Boolean).join(" · ");
  return [labelled(input.label, error ? `⚠️ ${error}` : advice, part.component)];
}

function reopenButtons({ steps, step, ref: form }: Filling): Button[] {
  const earlier = steps[(step ? steps.indexOf(step) : steps.length) - 1];
  if (!earlier) return [];
  return [button("Previous step", { type: "reopen", form, names: earlier.fields.map(({ name }) => name) })];
}
