import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { FormNode } from "../../../../core/view/nodes.ts";
import { drawInput } from "../inputs/index.ts";
import { ActionButton, FormStamp } from "../parts/actions.tsx";
import { Block } from "../parts/block.tsx";
import { removing } from "../parts/controls.tsx";
import { changesOf } from "../parts/link.tsx";
import { Notice } from "../parts/notice.tsx";
import { FIELD } from "../protocol.ts";
import { inputsOf } from "../redraw.ts";
import { below, currentHref, domId } from "../screen.ts";
import { drawNodes, type NodeProps } from "./index.ts";

/** Enter presses the first button of a form, which in these is one that sorts, pages or searches. */
function hasButtonsWithin({ children }: FormNode): boolean {
  return children.some((child) => {
    if (child.type !== "input") return "pager" in child || "sort" in child || "search" in child;
    return child.input === "rows" || (child.input === "select" && child.lookup !== undefined);
  });
}

export function FormBlock({ node, screen }: NodeProps<"form">): JSX.Element {
  const { children, hidden = {}, submit, error } = node;
  const id = domId("form", node.id);
  const inside = { ...below(node.title, screen), inForm: true };
  const hasFiles = inputsOf(node).some(({ input }) => input === "file");
  const [first] = submit;
  const enterSubmits = first && !first.confirm && !first.disabled;
  const enter = { name: enterSubmits ? FIELD.enter : FIELD.go, value: changesOf(removing(screen.pagers)) };
  const folds = Map.groupBy(inputsOf(node), ({ fold = "" }) => fold);
  folds.delete("");
  const drawChild = (child: FormNode["children"][number]): Child =>
    child.type === "input"
      ? drawInput({ input: child, id: domId("input", node.id, child.name), screen: inside })
      : drawNodes([child], inside);
  return (
    <Block node={node} screen={screen} class="panel">
      <form
        id={id}
        class="form"
        tabindex={-1}
        method="post"
        action={currentHref(screen)}
        enctype={hasFiles ? "multipart/form-data" : undefined}
      >
        {(hasButtonsWithin(node) || first?.confirm) && <button type="submit" {...enter} formnovalidate hidden />}
        {error && <Notice level="error" message={error} />}
        {children.filter((child) => child.type !== "input" || !child.fold).map(drawChild)}
        {[...folds].map(([title, inputs]) => (
          <details id={domId("fold", node.id, title)} class="fold" open={inputs.some((input) => input.error)}>
            <summary>{title}</summary>
            <div class="stack">{inputs.map(drawChild)}</div>
          </details>
        ))}
        <div class="actions">
          {submit.map((action) => (
            <ActionButton
              action={{ ...action, style: action.style ?? (action === first ? "primary" : "secondary") }}
              screen={screen}
              form={id}
            />
          ))}
        </div>
        {node.live && (
          <button type="submit" class="button redraw" name={FIELD.go} value="" formnovalidate>
            Update
          </button>
        )}
        {Object.entries(hidden).map(([name, value]) => (
          <input type="hidden" name={name} value={value} />
        ))}
        {first && <input type="hidden" name={FIELD.defaultCommand} value={first.command} />}
        <FormStamp screen={screen} />
      </form>
    </Block>
  );
}
