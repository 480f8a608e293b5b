import { fold } from "../../queries/fold.ts";
import { type CellReader, tidy } from "./reading.ts";

/** The same for texts that differ only in case and spacing. */
function looseKey(text: string): string {
  return fold(tidy(text)).replace(/[\s_-]+/g, " ");
}

/** Text stays exact. Only one of a fixed list of values may be written in another case. */
export const readText: CellReader = (text, { enum: allowed }) => {
  if (!allowed || allowed.includes(text)) return { value: text };
  const key = looseKey(text);
  const [match, other] = allowed.filter((value) => looseKey(String(value)) === key);
  return { value: match !== undefined && other === undefined ? match : text };
};
