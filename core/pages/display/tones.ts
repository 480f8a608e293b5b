import { own } from "../../json.ts";
import type { Tone } from "../../view/values.ts";
import type { Field } from "../sources/fields.ts";

const MEANINGS: [Tone, RegExp][] = [
  ["green", /^(?:active|approved|complete|completed|delivered|done|paid|resolved|success|won|yes)$/i],
  ["red", /^(?:blocked|cancell?ed|critical|error|failed|lost|overdue|refunded|rejected|urgent)$/i],
  ["yellow", /^(?:in[ _-]?progress|doing|medium|on[ _-]?hold|pending|review|waiting)$/i],
  ["orange", /^high$/i],
  ["blue", /^(?:new|open|to[ _-]?do)$/i],
  ["gray", /^(?:archived|closed|draft|inactive|low|no|none)$/i],
];

/** For words with no meaning of their own: none of these reads as good or bad. */
const NEUTRAL: Tone[] = ["blue", "orange", "purple", "pink", "yellow"];

/** A badge's colour: the author's, else what the word suggests, else one that is always the same for that value. */
export function toneOf({ colors = {}, property }: Field, text: string): Tone {
  const meant = MEANINGS.find(([, words]) => words.test(text))?.[0];
  const place = property?.enum?.map(String).indexOf(text) ?? -1;
  return own(colors, text) ?? meant ?? NEUTRAL[place % NEUTRAL.length] ?? "gray";
}
