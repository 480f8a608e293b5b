import type { Json } from "../json.ts";
import type { Target } from "./actions.ts";

export type Tone = "gray" | "red" | "orange" | "yellow" | "green" | "blue" | "purple" | "pink";

export type ImageSize = "thumbnail" | "small" | "medium" | "large";

export interface NumberFormat {
  /** With `percent`, 42 reads "42%". */
  style?: "decimal" | "currency" | "percent";
  currency?: string;
  decimals?: number;
}

/** Something to show, not yet formatted: each surface does that for its reader. All text in it is untrusted. */
export type Value =
  | { type: "empty" }
  | { type: "text"; text: string; style?: "multiline" | "code" | "color" }
  | { type: "markdown"; text: string }
  /** An integer too big for a double is given as its digits. */
  | { type: "number"; value: number | string; format?: NumberFormat }
  | { type: "boolean"; value: boolean }
  /** A calendar day, `YYYY-MM-DD`, the same in every zone. */
  | { type: "date"; day: string }
  | { type: "datetime"; iso: string }
  | { type: "badge"; text: string; tone: Tone }
  | { type: "link"; label: Value; to: Target }
  | { type: "image"; url: string; alt: string; size?: ImageSize }
  | { type: "file"; name: string; url: string; bytes?: number }
  | { type: "list"; items: Value[] }
  | { type: "json"; value: Json };

export interface LabelledValue {
  label: string;
  value: Value;
}
