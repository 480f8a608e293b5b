import type { JSX } from "hono/jsx/jsx-runtime";
import { AxisChart } from "../chart/axis-chart.tsx";
import { DataTable } from "../chart/data-table.tsx";
import { PieChart } from "../chart/pie-chart.tsx";
import { Block, Empty } from "../parts/block.tsx";
import type { NodeProps } from "./index.ts";

export function ChartBlock({ node, screen }: NodeProps<"chart">): JSX.Element {
  const series = node.series.map(({ label, values }) => ({
    label,
    values: node.categories.map((_, index) => (Number.isFinite(values[index]) ? (values[index] ?? null) : null)),
  }));
  const hasData = series.some(({ values }) => values.some((value) => value !== null));
  const props = { chart: { ...node, series }, locale: screen.locale };
  return (
    <Block node={node} screen={screen} class="panel">
      {hasData ? (
        <figure class="chart">
          <div aria-hidden="true">{node.chart === "pie" ? <PieChart {...props} /> : <AxisChart {...props} />}</div>
          <DataTable {...props} />
        </figure>
      ) : (
        <Empty>No data to chart yet</Empty>
      )}
    </Block>
  );
}
