// Every text from a view passes through here. Lengths are UTF-16 units, which are never fewer than Discord counts.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { limits } from "../../../../core/limits/index.ts";

export const BLANK = "—";

const ZERO_WIDTH_SPACE = "\u200b";
/** Control characters but line breaks and tabs, and the marks that turn the text after them around. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;
const URL_OR_MARK = /(https?:\/\/[^\s<>*~|`\\[\]()]*[\w/=])|[\\*_~|`[\]<>]/g;
const LINE_MARK = /^(\s*)(#|-(?=[\s#]))/gm;
/** Discord would make a list of these, and number it in its own way. */
const NUMBERED_LINE = /^(\s*\d+)\.(?=\s)/gm;

function clean(text: string): string {
  return text
    .toWellFormed()
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(UNPRINTABLE, "")
    .replace(/@(?=everyone|here)|(?<=<)[@#](?=[!&]?\d)/g, `$&${ZERO_WIDTH_SPACE}`);
}

function oneLine(text: string): string {
  return clean(text).replace(/\s+/g, " ").trim();
}

/** The first `length` units, never ending in half a character. */
function head(text: string, length: number): string {
  return text.slice(0, length).replace(/[\ud800-\udbff]$/, "");
}

function clip(text: string, most: number): string {
  return text.length <= most ? text : `${head(text, most - 1)}…`;
}

/** For where Discord reads no markdown: labels, options, placeholders and footers. Never empty. */
export function plain(text: string, most: number): string {
  return clip(oneLine(text), most) || BLANK;
}

/** Text that reads as it was written. An address stays a link, but only ever to itself. */
export function escapeText(text: string): string {
  return clean(text)
    .replace(URL_OR_MARK, (mark, url) => (url ? `<${url}>` : `\\${mark}`))
    .replace(LINE_MARK, "$1\\$2")
    .replace(NUMBERED_LINE, "$1\\.");
}

/** Escaped, on one line, and cut with an ellipsis to fit. Never empty. */
export function inline(text: string, most: number): string {
  const line = oneLine(text);
  for (let length = most; ; ) {
    const escaped = escapeText(clip(line, length));
    if (escaped.length <= most) return escaped || BLANK;
    length = Math.floor((length * most) / escaped.length);
  }
}

/** All of a text in pieces, broken at a line's or a word's end where one is near. */
function split(text: string, most: number): string[] {
  const pieces: string[] = [];
  let start = 0;
  while (text.length - start > most) {
    const window = head(text.slice(start, start + most), most);
    const end = [window.lastIndexOf("\n"), window.lastIndexOf(" ")].find((index) => index > most / 2);
    pieces.push(window.slice(0, end));
    start += end === undefined ? window.length : end + 1;
  }
  return [...pieces, text.slice(start)].filter((piece) => piece.trim() !== "");
}

/** All of a text, escaped, in pieces that each fit. Escaping at most doubles a length. */
export function paragraphs(text: string, most: number): string[] {
  return split(clean(text), most / 2).map((piece) => escapeText(piece.trim()));
}

/** All of some code, in fenced pieces that it cannot close. */
export function codeBlocks(code: string, most: number, language = ""): string[] {
  const opening = `\`\`\`${/^[\w+-]{1,20}$/.test(language) ? language : ""}\n`;
  const closing = "\n```";
  const harmless = clean(code).replaceAll("`", `\`${ZERO_WIDTH_SPACE}`);
  return split(harmless, most - opening.length - closing.length).map((piece) => opening + piece + closing);
}

export function codeSpan(code: string, most: number): string {
  return `\`${plain(code.replaceAll("`", "ˋ"), most - 2)}\``;
}

/** An address that Discord accepts and that cannot end a markdown link early. */
export function webUrl(url: string, origin: string): string | undefined {
  const parsed = URL.parse(url, origin);
  if (parsed?.protocol !== "http:" && parsed?.protocol !== "https:") return undefined;
  const href = parsed.href.replace(/[()*~|`\\[\]]/g, (mark, index) =>
    index < parsed.origin.length ? mark : `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return href.length <= limits.discord.buttonUrlLength ? href : undefined;
}

/** A label that looks like an address gives way to the real one. */
export function link(label: string, url: string, most: number): string {
  return /:\/\/|^\s*www\./i.test(label) ? `<${url}>` : `[${inline(label, most)}](${url})`;
}

/** A short name for any JSON. */
export function digest(value: unknown): string {
  return bytesToHex(sha256(new TextEncoder().encode(JSON.stringify(value)))).slice(0, 16);
}

/** A name or a value as a custom id or an option's value: itself when it is simple. */
export function token(text: string): string {
  return /^[\w.-]{1,100}$/.test(text) ? text : `#${digest(text)}`;
}
