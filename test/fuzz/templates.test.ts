import { define, handler } from "../compute/support.ts";
import { useQuire } from "../support/quire.ts";
import { fuzz } from "./fuzz.ts";
import { Inputs } from "./inputs.ts";

const quire = useQuire();
const HELPERS = `formatCurrency formatNumber formatDate uppercase capitalize truncate eq gt and not length first join
  add divide round ifThen default lookup log if unless each with`.split(/\s+/);
const ARGUMENTS = [
  "a",
  "b",
  "a.b",
  "this",
  "../a",
  "@root",
  "@key",
  "constructor",
  "1e9",
  "-1",
  '"USD"',
  "null",
  "n=a",
];
const PIECES = [
  "{{",
  "}}",
  "{{{{",
  "{{else}}",
  "{{/if}}",
  "{{> loop}}",
  "{{#> loop}}",
  "{{#*inline",
  "(",
  ")",
  "[",
  "~",
  "as |x|",
];

// A result may hold an error: what must not happen is that the run fails, times out, or yields the host's own objects.
const RENDER = handler(`return event.data.map(({ template, data }) => {
  try {
    return { text: api.renderTemplate(template, data, { partials: { loop: "{{> loop}}{{> loop}}" } }).slice(0, 200) };
  } catch (error) {
    return { error: String(error) };
  }
})`);

fuzz(quire, "templates", 10, async (trial) => {
  const { dice } = trial;
  const inputs = new Inputs(dice, ["a", "b"]);
  const fn = await define(quire.api, RENDER);
  function template(depth: number): string {
    const helper = dice.pick(HELPERS);
    const call = [helper, ...dice.some(0, 3, () => dice.pick(ARGUMENTS))].join(" ");
    const text = depth > 0 && dice.oneIn(2) ? `{{#${call}}}${template(depth - 1)}{{/${helper}}}` : `{{${call}}}`;
    return dice.oneIn(5) ? inputs.garble(text, PIECES) : text;
  }

  for (let count = 0; count < trial.count; count++) {
    const data = dice.some(50, 50, () => ({ template: template(2), data: { a: inputs.value(), b: inputs.value() } }));
    const run = JSON.parse((await trial.call(quire.api, "POST", `/functions/${fn.id}/execute`, { data })).text);
    if (run.status !== "completed") trial.faults.push(`${run.error} for ${JSON.stringify(data)}`);
    for (const [index, { text, error }] of (run.result ?? []).entries()) {
      trial.tally[error ? "refused" : "accepted"]++;
      if (/native code|call stack|is not a function|Cannot read prop/.test(text ?? error))
        trial.faults.push(`${text ?? error} for ${JSON.stringify(data[index])}`);
    }
  }
});
