const encoder = new TextEncoder();

/** The size of text in UTF-8. */
export function bytesOf(text: string): number {
  return encoder.encode(text).length;
}

/** Ends long text with an ellipsis, and never with half of a character. */
export function cut(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text;
}

/** As in "1 row" and "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
