import { formatValue } from "../../../../core/view/format.ts";
import type { ValueProps } from "./index.ts";

export function NumberValue({ value, screen }: ValueProps<"number">): string {
  return formatValue(value, screen);
}
