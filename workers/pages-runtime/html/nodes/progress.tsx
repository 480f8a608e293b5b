import type { JSX } from "hono/jsx/jsx-runtime";
import { formatNumber } from "../../../../core/view/format.ts";
import { Block } from "../parts/block.tsx";
import type { NodeProps } from "./index.ts";

export function ProgressBlock({ node, screen }: NodeProps<"progress">): JSX.Element {
  const { display, value, target, format, tone, title = "Progress" } = node;
  if (value === undefined || target === undefined) {
    return (
      <Block node={node} screen={screen} class="panel">
        <div class="meter endless" role="progressbar" aria-label={title} />
      </Block>
    );
  }
  const percent = target > 0 ? Math.floor((value * 100) / target) : 0;
  const filled = Math.min(Math.max(percent, 0), 100);
  const share = formatNumber(percent, { style: "percent" }, screen.locale);
  const amounts = `${formatNumber(value, format, screen.locale)} of ${formatNumber(target, format, screen.locale)}`;
  const gauge = {
    role: "progressbar",
    "aria-label": title,
    "aria-valuenow": filled,
    "aria-valuetext": `${share}, ${amounts}`,
    "data-tone": tone,
    style: `--filled:${filled}%`,
  } as const;
  return (
    <Block node={node} screen={screen} class="panel">
      <div class={`progress as-${display}`}>
        {display !== "badge" && <div class={display === "ring" ? "ring" : "meter"} {...gauge} />}
        <span
          class={display === "badge" ? "badge" : "figure"}
          data-tone={display === "badge" ? (tone ?? "blue") : undefined}
        >
          {share}
        </span>
        <span class="muted">{amounts}</span>
      </div>
    </Block>
  );
}
