import type { JSX } from "hono/jsx/jsx-runtime";
import { limits } from "../../../../core/limits/index.ts";
import { formatCompact, formatNumber } from "../../../../core/view/format.ts";
import { rounded } from "./scale.ts";
import { type ChartProps, colorStyle, valueText } from "./series.ts";

interface Slice {
  label: string;
  value: number | null;
}

/** In hundredths of the circle. */
const GAP = 0.5;

const LONGEST_IN_MIDDLE = 7;

function middleText(value: number, props: ChartProps): string {
  const exact = valueText(value, props);
  return exact.length <= LONGEST_IN_MIDDLE ? exact : formatCompact(value, props.chart.format, props.locale);
}

function sum(slices: Slice[]): number {
  return slices.reduce((total, { value }) => total + (value ?? 0), 0);
}

function slicesOf({ chart: { categories, series } }: ChartProps): Slice[] {
  const slices = categories.map((label, index) => ({ label, value: series[0]?.values[index] ?? null }));
  const most = limits.browser.pieSlices;
  if (slices.length <= most) return slices;
  const bySize = slices.toSorted((left, right) => (right.value ?? 0) - (left.value ?? 0));
  const rest = bySize.slice(most - 1);
  return [...bySize.slice(0, most - 1), { label: `${rest.length} others`, value: sum(rest) }];
}

/** A ring of the first series. A value below zero is no share of a whole: it is in the legend, with no slice. */
export function PieChart(props: ChartProps): JSX.Element {
  const { locale } = props;
  const slices = slicesOf(props);
  const drawn = slices.filter(({ value }) => value !== null && value > 0);
  const shareOf = (some: Slice[]): number => (sum(some) * 100) / sum(drawn);
  const percentOf = (slice: Slice): string => formatNumber(shareOf([slice]), { style: "percent", decimals: 0 }, locale);
  return (
    <div class="pie">
      <svg viewBox="-50 -50 100 100" aria-hidden="true">
        <circle r="40" />
        {drawn.map((slice, index) => {
          const length = rounded(Math.max(shareOf([slice]) - (drawn.length > 1 ? GAP : 0), GAP));
          const offset = rounded(-shareOf(drawn.slice(0, index)));
          return (
            <g style={colorStyle(slices.indexOf(slice))}>
              <title>{`${slice.label}: ${valueText(slice.value, props)}`}</title>
              <circle r="40" pathLength="100" stroke-dasharray={`${length} 100`} stroke-dashoffset={offset} />
              <text class="figure">{middleText(slice.value ?? 0, props)}</text>
              <text y="12">{percentOf(slice)}</text>
            </g>
          );
        })}
        <text class="figure">{middleText(sum(slices), props)}</text>
        <text y="12">Total</text>
      </svg>
      <div class="pie-legend">
        {slices.map((slice, index) => (
          <div class="key" style={colorStyle(index)}>
            <span class="clip">{slice.label}</span>
            <b>{valueText(slice.value, props)}</b>
            <span class="muted share">{drawn.includes(slice) && percentOf(slice)}</span>
          </div>
        ))}
      </div>
    </div>
  );
}
