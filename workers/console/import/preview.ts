import type { Property } from "../../../core/collections/index.ts";
import type { Preview } from "../../../core/csv/index.ts";
import type { ErrorDetail } from "../../../core/errors.ts";
import { own } from "../../../core/json.ts";
import { displayValue } from "../../../core/pages/display/value.ts";
import { counted } from "../../../core/text.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Value } from "../../../core/view/values.ts";
import { table } from "../kit/table.ts";
import { lines, notice, number, text } from "../kit/values.ts";
import { inFormWords } from "./reading.ts";

function findings(id: string, title: string, details: ErrorDetail[]): ViewNode[] {
  if (details.length === 0) return [];
  const columns = {
    Row: ({ row }: ErrorDetail) => number(row),
    Column: ({ field }: ErrorDetail) => text(field),
    Finding: ({ message }: ErrorDetail) => lines([inFormWords(message)]),
  };
  return [table(details, { id, title, columns })];
}

/** One answer settles a whole column, so its first row stands for the rest. */
function withoutRepeats({ problems, questions }: Preview): ErrorDetail[] {
  const questionOf = ({ message }: ErrorDetail): string | undefined =>
    questions.find((option) => message.includes(`${option}=`));
  return problems.filter((problem) => {
    const question = questionOf(problem);
    return !question || problem === problems.find((one) => one.field === problem.field && questionOf(one) === question);
  });
}

function sampleTable({ columns, sample }: Preview, properties: readonly Property[]): ViewNode {
  const cells = columns.flatMap(({ header, field: name }) => {
    if (name === null) return [];
    const declared = properties.find((one) => one.name === name);
    // A reference or a file is shown as its id, since nothing has been looked up for it.
    const property = declared?.type === "reference" || declared?.type === "file" ? undefined : declared;
    const field = { name, path: name, label: header, property };
    const cell = ({ data }: Preview["sample"][number]): Value =>
      displayValue(field, own(data, name) ?? null, { titles: {} });
    return [[header || name, cell] as const];
  });
  return table(sample, {
    id: "sample",
    title: "The first rows, as they will be stored",
    columns: Object.fromEntries(cells),
  });
}

/** What the import would do, with whatever stands in its way first. */
export function previewNodes(preview: Preview, properties: readonly Property[]): ViewNode[] {
  const { rows, columns, problems, warnings, questions, sample } = preview;
  const skipped = columns.filter(({ field }) => field === null).map(({ header }) => header || "one with no header");
  const advice =
    questions.length > 0
      ? "Say how the file is to be read, in the form."
      : "Mend the file, or change its columns' settings.";
  const verdict =
    problems.length > 0
      ? notice("verdict", "error", `Nothing can be imported yet. ${advice}`)
      : notice("verdict", "success", `${counted(rows, "row")} ready to import.`);
  return [
    verdict,
    ...(problems.length === 0 && skipped.length > 0
      ? [notice("skipped", "warning", `Columns that are left out: ${skipped.join(", ")}.`)]
      : []),
    ...findings("problems", "Problems", withoutRepeats(preview)),
    ...findings("warnings", "Worth a look", warnings),
    ...(sample.length > 0 ? [sampleTable(preview, properties)] : []),
  ];
}
