import { Refusal } from "../component.ts";

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,3})?$/i;

/** Refuses what a double cannot hold exactly, where `Number` would round it in silence. */
export function readNumber(text: string, { min, max }: { min?: number; max?: number } = {}): number {
  if (!DECIMAL.test(text.trim())) throw new Refusal("Enter a number, such as 12 or 3.5.");
  const number = Number(text);
  if (min !== undefined && number < min) throw new Refusal(`Enter ${min} or more.`);
  if (max !== undefined && number > max) throw new Refusal(`Enter ${max} or less.`);
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) {
    throw new Refusal(`A number beyond ${Number.MAX_SAFE_INTEGER} cannot be kept exactly.`);
  }
  return number;
}
