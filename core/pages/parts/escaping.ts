type Escape = (value: string) => string;

/** A stretch of a template, and what keeps a value that lands in it from meaning anything but itself. */
export interface Stretch {
  text: string;
  escape: Escape;
}

const STYLE_SHEET_OR_TAG = /(<style\b[\s\S]*?(?:<\/style|$)|<[a-z](?:"[^"]*"|'[^']*'|[^'">])*>)/i;
const STYLE_OR_ADDRESS = /(\s(?:style|href|src)\s*=\s*(?:"[^"]*"|'[^']*'|(?:\{\{[^{}]*\}\}|[^\s>])*))/i;
const FIRST_PARAMETER = /\?[^{}=]*=/;
const COLOR_FUNCTION = /^(?:rgba?|hsla?|oklch|(?:linear|radial)-gradient)\([\w\s#%.,/-]*\)$/i;

function asEntities(value: string, marks: RegExp): string {
  return value.replace(marks, (character) => `&#${character.charCodeAt(0)};`);
}

function inText(value: string): string {
  return asEntities(value, /[&<>"'`=]/g);
}

/** A space would end an attribute that has no quotes. */
function inTag(value: string): string {
  return asEntities(inText(value), /\s/g);
}

/** A colour, a length or an address stays one, but cannot end its declaration or load anything by itself. */
function inCss(value: string): string {
  if (COLOR_FUNCTION.test(value)) return value;
  return value.replace(/[;{}()[\]"'\\<>&*!@\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `);
}

/** Splitting by a pattern with one group puts its matches at the odd places. */
function splitBy(text: string, pattern: RegExp, between: Escape, within: (match: string) => Stretch[]): Stretch[] {
  return text.split(pattern).flatMap((part, index) => (index % 2 ? within(part) : [{ text: part, escape: between }]));
}

function attributeStretches(text: string): Stretch[] {
  if (/^\sstyle/i.test(text)) return [{ text, escape: (value) => inTag(inCss(value)) }];
  const query = text.search(FIRST_PARAMETER);
  if (query < 0) return [{ text, escape: inTag }];
  return [
    { text: text.slice(0, query), escape: inTag },
    { text: text.slice(query), escape: (value) => inTag(encodeURIComponent(value.toWellFormed())) },
  ];
}

/** This keeps values as text. What keeps scripts out is the sanitiser, which runs after it. */
export function htmlStretches(template: string): Stretch[] {
  return splitBy(template, STYLE_SHEET_OR_TAG, inText, (text) =>
    /^<style\b/i.test(text) ? [{ text, escape: inCss }] : splitBy(text, STYLE_OR_ADDRESS, inTag, attributeStretches),
  );
}

/** An entity is always text to Markdown, so every mark that could mean something becomes one. */
export function markdownStretches(text: string): Stretch[] {
  return [{ text, escape: (value) => asEntities(value, /[&<>"'`*_~[\]()#!|\\\r\n]|^[-+=\s]|(?<=^\d+)\.(?=\s|$)/g) }];
}
