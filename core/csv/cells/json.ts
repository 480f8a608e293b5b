import type { CellReader } from "./reading.ts";

export const readJson: CellReader = (text) => {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return { problem: "is not valid JSON" };
  }
};
