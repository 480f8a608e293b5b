import { SECOND } from "../../../../core/limits/units.ts";
import { formatValue, type Reader } from "../../../../core/view/format.ts";
import type { Tone, Value } from "../../../../core/view/values.ts";
import { BLANK, codeBlocks, codeSpan, inline, link, paragraphs, webUrl } from "./escape.ts";
import { markdownPieces } from "./markdown.ts";

export interface Reading extends Reader {
  origin: string;
}

const TIME_STYLES = { full: "f", day: "d", relative: "R" };
type TimeStyle = keyof typeof TIME_STYLES;

const DOTS: Record<Tone, string> = {
  gray: "⚪",
  red: "🔴",
  orange: "🟠",
  yellow: "🟡",
  green: "🟢",
  blue: "🔵",
  purple: "🟣",
  pink: "🩷",
};

/** A coloured dot and a space, to go before a text. */
export function dot(tone: Tone | undefined): string {
  return tone ? `${DOTS[tone]} ` : "";
}

function addressIn(value: Value): string | undefined {
  if (value.type === "link") return value.to.type === "url" ? value.to.url : undefined;
  return value.type === "file" || value.type === "image" ? value.url : undefined;
}

/** A value on one line. `most` bounds its words, and a link's address comes on top of that. */
export function shortValue(value: Value, reading: Reading, most: number, times: TimeStyle = "full"): string {
  const text = formatValue(value, reading);
  const address = addressIn(value);
  const url = address && webUrl(address, reading.origin);
  if (url) return link(text || "Open", url, most);
  if (value.type === "badge") return dot(value.tone) + inline(text, most);
  if (value.type === "json" || (value.type === "text" && value.style === "code")) return codeSpan(text, most);
  // Discord shows this in each reader's own zone and language.
  const time = value.type === "datetime" ? Date.parse(value.iso) : Number.NaN;
  return time >= 0 ? `<t:${Math.floor(time / SECOND)}:${TIME_STYLES[times]}>` : inline(text, most);
}

/** All of a value, in pieces that each fit. There is at least one. */
export function wholeValue(value: Value, reading: Reading, most: number): string[] {
  const pieces = piecesOf(value, reading, most);
  return pieces.length > 0 ? pieces : [BLANK];
}

function piecesOf(value: Value, reading: Reading, most: number): string[] {
  switch (value.type) {
    case "text":
      return value.style === "code" ? codeBlocks(value.text, most) : paragraphs(value.text, most);
    case "markdown":
      return joined(markdownPieces(value.text, { origin: reading.origin, most, showsAddresses: true }), "\n", most);
    case "json":
      return codeBlocks(JSON.stringify(value.value, null, 2), most, "json");
    case "list":
      return joined(
        value.items.flatMap((item) => piecesOf(item, reading, most)),
        ", ",
        most,
      );
    default:
      return [shortValue(value, reading, most / 4)];
  }
}

/** As few pieces as will fit. */
function joined(pieces: string[], separator: string, most: number): string[] {
  const result: string[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    if (last !== undefined && last.length + separator.length + piece.length <= most)
      result.splice(-1, 1, last + separator + piece);
    else result.push(piece);
  }
  return result;
}
