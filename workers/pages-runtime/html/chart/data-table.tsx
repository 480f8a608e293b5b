import type { JSX } from "hono/jsx/jsx-runtime";
import { type ChartProps, valueText } from "./series.ts";

/** The chart's figures, for a screen reader. */
export function DataTable(props: ChartProps): JSX.Element {
  const { title, chart, categoryLabel, categories, series } = props.chart;
  return (
    <div class="unseen">
      <table>
        <caption>{`${title ?? "Figures"} (${chart} chart)`}</caption>
        <thead>
          <tr>
            <th scope="col">{categoryLabel || "Category"}</th>
            {series.map(({ label }) => (
              <th scope="col">{label || "Value"}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {categories.map((category, index) => (
            <tr>
              <th scope="row">{category || "None"}</th>
              {series.map(({ values }) => (
                <td>{valueText(values[index], props)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
