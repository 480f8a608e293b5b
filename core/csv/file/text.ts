import { invalid, type QuireError } from "../../errors.ts";
import { quoted, type Warnings } from "../warnings.ts";
import type { Spool } from "./spool.ts";

/** Files that people send by mistake, by how they begin. */
const OTHER_FORMATS: readonly [start: string, advice: string][] = [
  ["PK\x03\x04", "is a workbook (.xlsx, .ods, .numbers) or a zip archive, not CSV. Save the sheet as CSV UTF-8"],
  ["\xd0\xcf\x11\xe0", "is an Excel workbook (.xls), not CSV. Save the sheet as CSV UTF-8"],
  ["\x1f\x8b", "is compressed with gzip. Unpack it first"],
  ["%PDF-", "is a PDF document, not CSV"],
  ["\xff\xfe\0\0", "is in UTF-32. Save it as UTF-8"],
  ["\0\0\xfe\xff", "is in UTF-32. Save it as UTF-8"],
];

const HEAD_BYTES = 512;
const REPLACEMENT = "\uFFFD";

export function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

export function badFile(message: string, row?: number): QuireError {
  return invalid({ field: "file", message, row });
}

/** The file as text, without its byte order mark. */
export async function* decode(spool: Spool, encoding: string, { fatal = true } = {}): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: false });
  for await (const bytes of spool()) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

/** The encoding in which the whole file is valid. Its only letter beyond ASCII may be in its last row. */
export async function findEncoding(spool: Spool, given: string | undefined, warnings: Warnings): Promise<string> {
  const { value: first } = await spool().next();
  const head = String.fromCharCode(...(first?.subarray(0, HEAD_BYTES) ?? []));
  const [, advice] = OTHER_FORMATS.find(([start]) => head.startsWith(start)) ?? [];
  if (advice) throw badFile(`${advice}.`);

  const stated = given ?? encodingOfHead(head);
  const encoding = stated ?? "utf-8";
  if (await isValid(spool, encoding)) return encoding;

  const damage = await findLine(decode(spool, encoding, { fatal: false }), new RegExp(REPLACEMENT));
  // Windows-1252 text is hardly ever valid UTF-8 by chance, so a file that has both was put together from two.
  const isMixed = await findLine(decode(spool, encoding, { fatal: false }), /[\xa0-\u017f\u2010-\u20ac]/);
  if (stated || isMixed) {
    const cause = `${quoted(damage?.text ?? "")} is not valid ${encoding.toUpperCase()}`;
    throw badFile(`${cause}. Save the whole file as UTF-8, or name its encoding: encoding=windows-1252.`, damage?.row);
  }
  const sample = await findLine(decode(spool, "windows-1252"), /\P{ASCII}/u);
  const reading = `is not UTF-8, and was read as Windows-1252: ${quoted(sample?.text ?? "")}`;
  const message = `${reading}. If that looks wrong, name the encoding, as in encoding=windows-1250.`;
  warnings.add("encoding", { row: sample?.row, field: "file", message });
  return "windows-1252";
}

function encodingOfHead(head: string): string | undefined {
  if (head.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";

  // Without a mark, UTF-16 shows in the zero that is half of each delimiter, digit and Latin letter.
  const zeros = [...head.replace(/\0+$/, "").matchAll(/\0/g)].map(({ index }) => index);
  if (zeros.length <= head.length / 20) return undefined;
  const shareOfOdd = zeros.filter((index) => index % 2 === 1).length / zeros.length;
  if (shareOfOdd > 0.9) return "utf-16le";
  if (shareOfOdd < 0.1) return "utf-16be";
  throw badFile("is not text. Save it as CSV UTF-8.");
}

async function isValid(spool: Spool, encoding: string): Promise<boolean> {
  try {
    for await (const _text of decode(spool, encoding));
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

const CONTEXT_LENGTH = 20;

/** The first line that matches, and the text around the match. */
async function findLine(
  texts: AsyncIterable<string>,
  pattern: RegExp,
): Promise<{ row: number; text: string } | undefined> {
  let row = 1;
  let endsInReturn = false;
  for await (const text of texts) {
    if (endsInReturn && text.startsWith("\n")) row--;
    endsInReturn = text.endsWith("\r");
    const index = text.search(pattern);
    row += countLineBreaks(index === -1 ? text : text.slice(0, index));
    if (index === -1) continue;
    const before = text.slice(Math.max(0, index - CONTEXT_LENGTH), index).replace(/^.*[\r\n]/s, "");
    return { row, text: before + text.slice(index, index + CONTEXT_LENGTH).replace(/[\r\n].*/s, "") };
  }
  return undefined;
}
