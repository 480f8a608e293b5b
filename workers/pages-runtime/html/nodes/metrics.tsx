import type { JSX } from "hono/jsx/jsx-runtime";
import { formatNumber, formatValue } from "../../../../core/view/format.ts";
import type { Metric } from "../../../../core/view/nodes.ts";
import { Block } from "../parts/block.tsx";
import { Icon } from "../parts/icon.tsx";
import { drawValue } from "../values/index.ts";
import type { NodeProps } from "./index.ts";

function Trend({
  trend: { change, label },
  locale,
}: {
  trend: NonNullable<Metric["trend"]>;
  locale: string;
}): JSX.Element {
  if (change === null) return <dd class="trend muted">No earlier figure</dd>;
  const direction = change > 0 ? "up" : "down";
  return (
    <dd class="trend">
      <span class={change === 0 ? undefined : direction}>
        {change !== 0 && <Icon name={direction} />}
        {change !== 0 && <span class="unseen">{direction} </span>}
        {formatNumber(Math.abs(change) * 100, { style: "percent", decimals: 1 }, locale)}
      </span>{" "}
      <span class="muted">{label}</span>
    </dd>
  );
}

export function MetricsBlock({ node, screen }: NodeProps<"metrics">): JSX.Element {
  const { metrics, title } = node;
  const repeatsTitle = metrics.length === 1 && metrics[0]?.label === title;
  return (
    <Block node={repeatsTitle ? { ...node, title: undefined } : node} screen={screen}>
      <dl class="panel flush metrics">
        {metrics.map(({ label, value, tone, trend }) => (
          <div>
            <dt>{label}</dt>
            <dd class="figure" data-tone={tone} style={`--length:${formatValue(value, screen).length || 1}`}>
              {drawValue(value, screen)}
            </dd>
            {trend && <Trend trend={trend} locale={screen.locale} />}
          </div>
        ))}
      </dl>
    </Block>
  );
}
