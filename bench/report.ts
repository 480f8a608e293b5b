import { percentile, type Timing } from "./measure.ts";

export function figure(value: number, decimals = 0): string {
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function megabytes(bytes: number): string {
  return `${figure(bytes / 2 ** 20, 2)} MB`;
}

export function verdict(target: string, isMet: boolean): string {
  return `${target}: ${isMet ? "met" : "**missed**"}`;
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const rule = header.map((_, column) => (column === 0 ? "---" : "--:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const METER_COLUMNS = ["D1 trips", "Rows read", "Rows written", "Object trips"];

export function meterCells(meter: string | undefined): string[] {
  return meter?.match(/(?<==)\d+/g)?.map((count) => figure(Number(count))) ?? METER_COLUMNS.map(() => "");
}

export function median({ times }: Timing): number {
  return percentile(times, 50);
}

/** Ratios are of medians, to the first row's. */
export function timingTable(timings: readonly Timing[]): string {
  const [floor = Number.NaN] = timings.map(median);
  const rows = timings.map((timing) => {
    const { name, target, times, meter } = timing;
    const ratio = median(timing) / floor;
    const judged = target === undefined ? "" : verdict(`${target}×`, ratio <= target);
    return [
      name,
      figure(median(timing), 2),
      figure(percentile(times, 99), 2),
      `${figure(ratio, 2)}×`,
      judged,
      ...meterCells(meter),
    ];
  });
  const rounds = `${figure(timings[0]?.times.length ?? 0)} rounds`;
  return table([rounds, "Median ms", "p99 ms", "Ratio", "Target", ...METER_COLUMNS], rows);
}
