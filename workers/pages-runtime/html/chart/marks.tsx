import type { JSX } from "hono/jsx/jsx-runtime";
import type { ChartNode } from "../../../../core/view/nodes.ts";
import { rounded, type Scale } from "./scale.ts";
import { colorStyle } from "./series.ts";

// Everything is placed in percentages, so the plot fills any width while its text and strokes keep their size.

interface Props {
  chart: ChartNode;
  scale: Scale;
}

type Point = { x: number; y: number };

const BARS_SHARE_OF_BAND = 0.7;
const WIDEST_BAR = 12;
const GAP_SHARE_OF_BAR = 0.08;
const MOST_DOTS = 16;

export function Bars({ chart: { categories, series }, scale }: Props): JSX.Element {
  const band = 100 / categories.length;
  const slot = Math.min((band * BARS_SHARE_OF_BAND) / series.length, WIDEST_BAR);
  const zero = scale.place(0);
  const bar = (value: number, category: number, position: number): JSX.Element => {
    const left = band * (category + 0.5) + slot * (position - series.length / 2 + GAP_SHARE_OF_BAR / 2);
    const end = scale.place(value);
    const [width, height] = [slot * (1 - GAP_SHARE_OF_BAR), Math.abs(end - zero)];
    return (
      <rect
        x={`${rounded(left)}%`}
        y={`${Math.min(end, zero)}%`}
        width={`${rounded(width)}%`}
        height={`${rounded(height)}%`}
        rx="3"
      />
    );
  };
  return (
    <>
      {series.map(({ values }, position) => (
        <g style={colorStyle(position)}>
          {values.map((value, category) => value !== null && bar(value, category, position))}
        </g>
      ))}
    </>
  );
}

/** The stretches of a series between its gaps. */
function runsOf(values: (number | null)[], scale: Scale): Point[][] {
  const runs: Point[][] = [[]];
  for (const [index, value] of values.entries()) {
    if (value === null) runs.push([]);
    else runs.at(-1)?.push({ x: rounded(((index + 0.5) * 100) / values.length), y: scale.place(value) });
  }
  return runs.filter((run) => run.length > 0);
}

export function Lines({ chart, scale }: Props): JSX.Element {
  const zero = scale.place(0);
  const line = (run: Point[]): string => `M${run.map(({ x, y }) => `${x} ${y}`).join("L")}`;
  const area = (run: Point[]): string => `${line(run)}V${zero}H${run[0]?.x}Z`;
  return (
    <>
      {chart.series.map(({ values }, position) => {
        const runs = runsOf(values, scale);
        const dots = runs.filter((run) => run.length === 1 || values.length <= MOST_DOTS).flat();
        return (
          <g style={colorStyle(position)}>
            <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
              {chart.chart === "area" && <path class="area" d={runs.map(area).join("")} />}
              <path class="line" d={runs.map(line).join("")} />
            </svg>
            {dots.map(({ x, y }) => (
              <circle cx={`${x}%`} cy={`${y}%`} r="3" />
            ))}
          </g>
        );
      })}
    </>
  );
}
