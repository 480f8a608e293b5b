export interface Scale {
  /** Round numbers from the bottom up, zero among them. */
  ticks: number[];
  /** How far down the plot a value is, from 0 to 100. */
  place(value: number): number;
}

const INTERVALS = 5;
const ROUND_STEPS = [1, 2, 2.5, 5, 10];

export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

/** An axis that holds the values and zero. Whole numbers get whole ticks, since they are usually counts. */
export function scaleFor(values: number[]): Scale {
  const least = values.reduce((found, value) => Math.min(found, value), 0);
  const most = values.reduce((found, value) => Math.max(found, value), 0);
  const rough = most / INTERVALS - least / INTERVALS || 1 / INTERVALS;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const areWhole = values.every(Number.isInteger);
  const steps = ROUND_STEPS.map((step) => step * magnitude);
  const step = steps.find((size) => size >= rough && (!areWhole || Number.isInteger(size))) ?? 1;

  const first = Math.floor(least / step);
  const last = Math.max(Math.ceil(most / step), first + 1);
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step),
    place: (value) => rounded(((last - value / step) / (last - first)) * 100),
  };
}
