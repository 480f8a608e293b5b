// Discord's markdown is not CommonMark, and has mentions of its own. So markdown is parsed, and written anew.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { limits } from "../../../../core/limits/index.ts";
import { codeBlocks, codeSpan, escapeText, link, paragraphs, webUrl } from "./escape.ts";
import { decodeEntities, htmlToText } from "./html.ts";

export interface MarkdownOptions {
  origin: string;
  /** The longest piece. */
  most: number;
  /** It comes from a record, so its links must show where they lead. */
  showsAddresses?: boolean;
}

const MARKS = { strong: "**", em: "*", del: "~~" } as const;

/** Markdown as Discord writes it, in pieces that each fit and each close what they open. */
export function markdownPieces(text: string, options: MarkdownOptions): string[] {
  try {
    return blocks(Lexer.lex(text), options);
  } catch {
    // Quotes or lists nested thousands deep overflow the parser's stack. They still read as plain text.
    return paragraphs(text, options.most);
  }
}

function blocks(tokens: Token[], options: MarkdownOptions): string[] {
  return (tokens as MarkedToken[]).flatMap((token) => block(token, options)).filter((piece) => piece.trim() !== "");
}

function block(token: MarkedToken, options: MarkdownOptions): string[] {
  const { most } = options;
  const fitted = (piece: string): string[] => (piece.length <= most ? [piece] : paragraphs(wordsOf([token]), most));
  switch (token.type) {
    case "heading":
      return fitted(`### ${spans(token.tokens, options)}`);
    case "code":
      return codeBlocks(token.text, most, token.lang);
    case "blockquote":
      return fitted(
        blocks(token.tokens, options)
          .join("\n")
          .replace(/^(> )?/gm, "> "),
      );
    case "list":
      return token.items.flatMap((item, index) =>
        listItem(item, token.ordered ? `${Number(token.start) + index}.` : "-", options),
      );
    case "table":
      return token.rows.flatMap((row) => tableRow(token.header, row, options));
    case "html":
      return paragraphs(htmlToText(token.text), most);
    case "paragraph":
    case "text":
      return fitted(spans(token.tokens ?? [token], options));
    default:
      return [];
  }
}

function listItem(item: Tokens.ListItem, marker: string, options: MarkdownOptions): string[] {
  const box = item.task ? `${item.checked ? "☑" : "☐"} ` : "";
  const piece = `${marker} ${box}${blocks(item.tokens, options).join("\n").replaceAll("\n", "\n  ")}`;
  return piece.length <= options.most ? [piece] : paragraphs(wordsOf(item.tokens), options.most);
}

/** Discord has no tables, and a phone no room for one. */
function tableRow(header: Tokens.TableCell[], row: Tokens.TableCell[], options: MarkdownOptions): string[] {
  const cells = row.map((cell, index) => `${wordsOf(header[index]?.tokens ?? [])}: ${wordsOf(cell.tokens)}`);
  return paragraphs(`• ${cells.join(" · ")}`, options.most);
}

/** Words are escaped a run at a time, since neighbouring tokens could spell a mention or a list between them. */
function spans(tokens: Token[], options: MarkdownOptions): string {
  let written = "";
  let words = "";
  for (const token of tokens as MarkedToken[]) {
    const marked = markedSpan(token, options);
    if (marked === undefined) {
      words += wordsOf([token]);
      continue;
    }
    // A link may begin with its own words, which must not finish a mention.
    written += escapeText(words).replace(/@$/, "@\u200b") + marked;
    words = "";
  }
  return written + escapeText(words);
}

/** None for a token that is only words. */
function markedSpan(token: MarkedToken, options: MarkdownOptions): string | undefined {
  switch (token.type) {
    case "strong":
    case "em":
    case "del":
      return MARKS[token.type] + spans(token.tokens, options) + MARKS[token.type];
    case "codespan":
      return codeSpan(token.text, options.most);
    case "link":
    case "image": {
      const [label, url] = [wordsOf([token]), webUrl(token.href, options.origin)];
      if (!url) return undefined;
      const showsBoth = options.showsAddresses && label !== token.href;
      return showsBoth ? `${escapeText(label)} (<${url}>)` : link(label || url, url, limits.views.cellLength);
    }
    default:
      return undefined;
  }
}

function wordsOf(tokens: Token[]): string {
  const words = (tokens as MarkedToken[]).map((token) => {
    if (token.type === "br" || token.type === "space") return "\n";
    if (token.type === "html") return htmlToText(token.text);
    if (token.type === "list") return token.items.map((item) => `\n• ${wordsOf(item.tokens)}`).join("");
    if ("tokens" in token && token.tokens) return wordsOf(token.tokens);
    return "text" in token ? decodeEntities(token.text) : "";
  });
  return words.join("");
}
