import type { JSX } from "hono/jsx/jsx-runtime";
import { formatCompact } from "../../../../core/view/format.ts";
import { Bars, Lines } from "./marks.tsx";
import { scaleFor } from "./scale.ts";
import { type ChartProps, colorStyle, valueText } from "./series.ts";

/** The least room under the plot, in characters, at each width that the style sheet tells apart. */
const ROOM = { narrow: 40, medium: 60, wide: 112 };
/** A label longer than this may be cut short. */
const LONGEST_LABEL = 12;
/** So few bars each get a label, however short it must be cut. */
const FEW_BARS = 7;

/** At each width, one category in every so many is labelled. */
function labelSteps({ chart, categories }: ChartProps["chart"]): [width: string, step: number][] {
  const longest = categories.reduce((most, { length }) => Math.max(most, length), 0);
  const needed = categories.length * (Math.min(longest, LONGEST_LABEL) + 2);
  const labelsAll = chart === "bar" && categories.length <= FEW_BARS;
  return Object.entries(ROOM).map(([width, room]) => [width, labelsAll ? 1 : Math.ceil(needed / room)]);
}

/** A category's stretch of the plot: its label below, and its values while the pointer is over it. */
function Band({ index, every, ...props }: ChartProps & { index: number; every: [string, number][] }): JSX.Element {
  const { categories, series } = props.chart;
  // A label sits in the middle of the categories that it stands for, so a last, short stretch gets none.
  const isLabelled = (step: number): boolean =>
    index % step === Math.floor((step - 1) / 2) && index + Math.floor(step / 2) < categories.length;
  const widths = every.flatMap(([width, step]) => (isLabelled(step) ? [`when-${width}`] : []));
  return (
    <div class={index < categories.length / 2 ? "band" : "band late"}>
      {widths.length > 0 && <span class={`band-label clip ${widths.join(" ")}`}>{categories[index]}</span>}
      <div class="tip">
        <strong>{categories[index]}</strong>
        {series.map(({ label, values }, position) => (
          <div class="key" style={colorStyle(position)}>
            <span class="clip">{label}</span>
            <b>{valueText(values[index], props)}</b>
          </div>
        ))}
      </div>
    </div>
  );
}

export function AxisChart(props: ChartProps): JSX.Element {
  const { chart, locale } = props;
  const { categories, series, categoryLabel } = chart;
  const scale = scaleFor(series.flatMap(({ values }) => values.filter((value) => value !== null)));
  const ticks = scale.ticks.map((tick) => ({
    tick,
    y: `${scale.place(tick)}%`,
    label: formatCompact(tick, chart.format, locale),
  }));
  const every = labelSteps(chart);
  const steps = every.map(([width, step]) => `--${width}:${step}`).join(";");
  const longestTick = Math.max(...ticks.map(({ label }) => label.length));
  return (
    <>
      <div class="legend">
        {series.map(({ label }, position) => (
          <span class="key" style={colorStyle(position)}>
            {label}
          </span>
        ))}
      </div>
      <div class="plot" style={`--tick:${longestTick}ch;${steps}`}>
        <svg aria-hidden="true">
          {ticks.map(({ tick, y, label }) => (
            <>
              <line class={tick === 0 ? "zero" : undefined} x2="100%" y1={y} y2={y} />
              <text x="-8" y={y}>
                {label}
              </text>
            </>
          ))}
          {chart.chart === "bar" ? <Bars chart={chart} scale={scale} /> : <Lines chart={chart} scale={scale} />}
        </svg>
        {categories.map((_, index) => (
          <Band {...props} index={index} every={every} />
        ))}
      </div>
      <div class="axis-title">{categoryLabel}</div>
    </>
  );
}
