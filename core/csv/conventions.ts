import { currencyIn } from "./cells/number.ts";
import type { Choice, Problem, Question, Value } from "./cells/reading.ts";
import type { Table } from "./file/table.ts";
import { quoted } from "./warnings.ts";

/** The answers that a column's cells still allow, and the cell that last narrowed them. */
interface Evidence {
  question: Question;
  answers: string[];
  row: number;
  text: string;
}

export interface Cell {
  column: number;
  row: number;
  text: string;
}

const DOTTED_DATE = /\d\. ?\d+\./;

const WORDS: Record<string, string> = {
  dmy: "day first",
  mdy: "month first",
  ymd: "year first",
  point: "with a decimal point",
  comma: "with a decimal comma",
};

function inWords(answers: readonly string[]): string {
  return answers.map((answer) => WORDS[answer]).join(" or ");
}

/** How each column writes its dates and numbers. One cell, such as 25/03/2026 or 1.234,50, can tell for all. */
export class Conventions {
  /** Whether a cell has been met that a later row might settle. */
  isInDoubt = false;
  readonly #table: Table;
  readonly #evidence = new Map<number, Evidence>();
  #hasDottedDates = false;

  constructor(table: Table) {
    this.#table = table;
  }

  settle({ question, answers }: Choice, { column, row, text }: Cell): Value | Problem {
    this.#hasDottedDates ||= question === "dateOrder" && DOTTED_DATE.test(text);
    const possible = Object.keys(answers);
    const given = this.#table.options[question];
    if (given) return answers[given] ?? { problem: `is not written ${WORDS[given]}, as ${question}=${given} says` };

    const known = this.#evidence.get(column);
    const left = known ? possible.filter((answer) => known.answers.includes(answer)) : possible;
    if (known && left.length === 0) {
      const other = `${quoted(known.text)} in row ${known.row} is written ${inWords(known.answers)}`;
      return { problem: `is written ${inWords(possible)}, but ${other}. Write the whole column in one way` };
    }
    if (left.length !== known?.answers.length) this.#evidence.set(column, { question, answers: left, row, text });

    const [first, ...others] = left.map((answer) => answers[answer]);
    if (first && others.every((other) => other?.value === first.value)) return first;
    this.isInDoubt = true;
    const choices = left.map((answer) => `${answers[answer]?.value} (${question}=${answer})`).join(" or ");
    const hint = question === "decimal" ? this.#decimalOfFile(text) : undefined;
    const hinted = hint && answers[hint.answer];
    if (!hinted) return { problem: `could be ${choices}, and no other row tells which. Set ${question}` };
    return {
      ...hinted,
      notes: { decimal: `could be ${choices}. It was read as ${hinted.value}, because ${hint.reason}` },
    };
  }

  /** One program wrote the whole file, and where the comma is the decimal mark, most put semicolons between cells. */
  #decimalOfFile(text: string): { answer: string; reason: string } | undefined {
    const decided = [...this.#evidence.values()].filter(
      ({ question, answers }) => question === "decimal" && answers.length === 1,
    );
    const [first] = decided;
    if (!first) {
      // Not all do. 31.03.2026 and €1.234 both come from places where a point parts the thousands.
      const isContinental = this.#hasDottedDates || (currencyIn(text) !== undefined && /\d\.\d/.test(text));
      return this.#table.delimiter === "," && !isContinental
        ? { answer: "point", reason: "the file has commas between its cells" }
        : undefined;
    }
    const [answer = ""] = first.answers;
    const isUnanimous = decided.every(({ answers }) => answers[0] === answer);
    return isUnanimous ? { answer, reason: `row ${first.row} has ${quoted(first.text)}` } : undefined;
  }
}
