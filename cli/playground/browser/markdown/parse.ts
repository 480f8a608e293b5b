// Discord's markdown is not CommonMark: `__` underlines, line breaks count, and there are no tables, images or HTML.

type Style = "strong" | "em" | "u" | "s" | "spoiler" | "blockquote" | "subtext" | "h1" | "h2" | "h3";

export type Node =
  | string
  | { kind: Style; children: Node[] }
  | { kind: "code" | "codeBlock" | "everyone"; text: string }
  | { kind: "item"; marker: string; depth: number; children: Node[] }
  | { kind: "link"; url: string; children: Node[] }
  | { kind: "user" | "role" | "channel"; id: string }
  | { kind: "time"; seconds: number; style: string };

/** A pattern, tried where the parser stands, and what its groups become. */
type Rule = [pattern: RegExp, make: (first: string, second: string, third: string) => Node];

const styled =
  (kind: Style) =>
  (text: string): Node => ({ kind, children: parse(text, INLINE) });
const bareLink = (url: string): Node => ({ kind: "link", url, children: [url] });

const INLINE: Rule[] = [
  [/\\([^\w\s]|_)/uy, (character) => character],
  [/```(?:[\w+-]*\n)?([\s\S]+?)\n?```\n?/y, (text) => ({ kind: "codeBlock", text })],
  [/``(.+?)``(?!`)/sy, (text) => ({ kind: "code", text })],
  [/`([^`]+)`/y, (text) => ({ kind: "code", text })],
  [/\*\*((?:\\.|[^\\])+?)\*\*(?!\*)/sy, styled("strong")],
  [/__((?:\\.|[^\\])+?)__(?!_)/sy, styled("u")],
  [/\*(?=\S)((?:\\.|\*\*|[^\\*])+?)(?<=\S)\*(?!\*)/sy, styled("em")],
  [/\b_((?:\\.|[^\\_])+)_\b/sy, styled("em")],
  [/~~((?:\\.|[^\\])+?)~~/sy, styled("s")],
  [/\|\|((?:\\.|[^\\])+?)\|\|/sy, styled("spoiler")],
  [
    /\[((?:\\.|[^\\[\]])+)\]\(<?(https?:\/\/[^\s<>)]+)>?\)/y,
    (text, url) => ({ kind: "link", url, children: parse(text, INLINE) }),
  ],
  [/<(https?:\/\/[^\s<>]+)>/y, bareLink],
  [/(https?:\/\/[^\s<]*[^\s<.,:;"')\]])/y, bareLink],
  [/<@!?(\d+)>/y, (id) => ({ kind: "user", id })],
  [/<@&(\d+)>/y, (id) => ({ kind: "role", id })],
  [/<#(\d+)>/y, (id) => ({ kind: "channel", id })],
  [/(@everyone|@here)/y, (text) => ({ kind: "everyone", text })],
  [/<(\/[^:<>]+):\d+>/y, (text) => ({ kind: "code", text })],
  [/<a?(:\w+:)\d+>/y, (name) => name],
  [/<t:(-?\d{1,12})(?::([tTdDfFsSR]))?>/y, (seconds, style) => ({ kind: "time", seconds: Number(seconds), style })],
];

const HEADINGS = ["h1", "h2", "h3"] as const;

const LINES: Rule[] = [
  [/^(#{1,3}) +(.+)\n?/my, (marks, text) => styled(HEADINGS[marks.length - 1] ?? "h3")(text)],
  [/^-# +(.+)\n?/my, styled("subtext")],
  [
    /^( *)([-*]|\d{1,9}\.) +(.+)\n?/my,
    (indent, marker, text) => ({
      kind: "item",
      marker: marker.endsWith(".") ? marker : "•",
      depth: Math.ceil(indent.length / 2),
      children: parse(text, INLINE),
    }),
  ],
  ...INLINE,
];

const quote = (text: string): Node => ({ kind: "blockquote", children: parse(text, LINES) });

const ALL: Rule[] = [
  [/^>>> ([\s\S]*)/my, quote],
  [/^((?:> .*\n?)+)/my, (lines) => quote(lines.replace(/^> /gm, ""))],
  ...LINES,
];

export function parse(text: string, rules: readonly Rule[] = ALL): Node[] {
  const nodes: Node[] = [];
  for (let position = 0; position < text.length; ) {
    const [node, length] = nodeAt(text, position, rules);
    if (typeof node === "string" && typeof nodes.at(-1) === "string") nodes.push(`${nodes.pop()}${node}`);
    else nodes.push(node);
    position += length;
  }
  return nodes;
}

function nodeAt(text: string, position: number, rules: readonly Rule[]): [node: Node, length: number] {
  for (const [pattern, make] of rules) {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match?.index === position) return [make(match[1] ?? "", match[2] ?? "", match[3] ?? ""), match[0].length];
  }
  return [text.charAt(position), 1];
}
