import * as fc from "fast-check";
import Handlebars from "handlebars";
import { expect, test } from "vitest";
import { renderTemplate } from "../../workers/compute/isolate/templates/index.ts";

const pick = fc.constantFrom<string>;
const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(""));

const path = pick(
  ...["a", "b", "list", "user", "missing", "user.a", "user.list", "list.[0]", "list.0.a", "list.length", "missing.a"],
  ...["this", ".", "this.a", "./b", "../a", "../../a", "../list", "../this", "[two words]", "item", "item.a", "place"],
  ...["@index", "@key", "@first", "@last", "@root.a", "@root.user.a", "@../index", "@root"],
);
const literal = pick('"x<y"', "'a'", '""', "0", "1.5", "-2", "true", "false", "null", "undefined");
const { argument } = fc.letrec<{ argument: string }>((tie) => ({
  argument: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: path, weight: 5 },
    literal,
    join("(show ", tie("argument"), " n=", tie("argument"), ")"),
    join("(lookup ", tie("argument"), " ", pick('"a"', "0", "@index"), ")"),
  ),
}));

const tilde = pick("", "", "", "~");
const tag = (...inside: (string | fc.Arbitrary<string>)[]) => join("{{", tilde, ...inside, tilde, "}}");
// Always beside some text: Handlebars adds up two unescaped numbers that touch, and Quire does not.
const value = tag(pick("", "", "&"), path);
const text = pick("x", " ", "\n", "  \n", "\n  ", "<b>", "\r\n", "\t", "\\{{a}} ", "{{! note }}", "{{!-- }} --}}");
const partialArguments = fc.oneof(fc.constant(""), join(" ", path), join(" a=", argument), join(" user b=", argument));

/** Templates that may call the given partials. */
function templates(partialNames: string[]) {
  const names = pick(...partialNames, "absent");
  return fc.letrec<{ body: string; statement: string }>((tie) => {
    const body = tie("body");
    const block = (name: string, head: string | fc.Arbitrary<string>) =>
      join(
        tag("#", name, head),
        body,
        fc.oneof(
          fc.constant(""),
          join(tag(pick("else", "^")), body),
          join(tag("else if ", argument), body, tag("else"), body),
        ),
        tag("/", name),
      );
    const named = pick("", " as |item|", " as |item place|");
    return {
      body: fc.array(tie("statement"), { minLength: 1, maxLength: 4 }).map((parts) => parts.join("")),
      statement: fc.oneof(
        { maxDepth: 3, depthSize: "large" },
        { arbitrary: text, weight: 4 },
        { arbitrary: fc.oneof(join(value, "."), join(".", value)), weight: 5 },
        join("{{{", path, "}}}."),
        tag("show ", argument, " ", argument),
        block("if", join(" ", argument, pick("", " includeZero=true"))),
        block("unless", join(" ", argument)),
        block("with", join(" ", fc.oneof(pick("user", "@root"), argument), named)),
        {
          arbitrary: block("each", join(" ", fc.oneof(pick("list", "user", "@root.list"), argument), named)),
          weight: 2,
        },
        block("twice", join(" ", argument)),
        pick("a", "list", "user", "user.a", "missing").chain((name) => block(name, "")),
        pick("a", "list").chain((name) => join(tag("^", name), body, tag("/", name))),
        join("{{{{raw}}}}", pick("{{a}}", "x"), "{{{{/raw}}}}"),
        ...(partialNames.length === 0
          ? []
          : [
              tag("> ", pick(...partialNames), partialArguments),
              join("\n  {{> ", pick(...partialNames), "}}\n"),
              tag("> (same '", pick(...partialNames), "')"),
              names.chain((name) => join(tag("#> ", name, partialArguments), body, tag("/", name))),
            ]),
      ),
    };
  }).body;
}

const scalar = fc.constantFrom<unknown>("A&B", "<i>'", "", "line\nbreak", 0, 7, true, false, null);
const item = fc.oneof(scalar, fc.record({ a: scalar, b: scalar }, { noNullPrototype: true }));
const list = fc.array(item, { maxLength: 3 });
const user = fc.record({ a: scalar, list }, { noNullPrototype: true });
const data = fc.record({ a: item, b: scalar, list, user, "two words": scalar }, { noNullPrototype: true });

const helpers: any = {
  same: (value: unknown) => value,
  given: (value: unknown) => value !== undefined,
  show: (...args: any[]) => `<${JSON.stringify([args.slice(0, -1), args.at(-1).hash.n])}>`,
  twice(value: unknown, { fn, inverse }: any) {
    return fn(value) + inverse(this) + fn(this);
  },
  raw: ({ fn }: any) => fn(),
};

function outcome(render: () => string) {
  try {
    return { output: render() };
  } catch {
    return { failed: true };
  }
}

const plain = templates([]);
const cases = fc.record({
  template: join(
    pick("", '{{#*inline "inner"}}({{a}} {{@index}} {{@root.b}}){{/inline}}'),
    templates(["inner", "layout", "outer"]),
  ),
  partials: fc.record({
    inner: plain,
    layout: join(plain, "{{#if (given @partial-block)}}{{> @partial-block", pick("", " user"), "}}{{/if}}"),
    outer: templates(["inner", "layout"]),
  }),
  data,
});

test.each([
  ["by default", {}, 0.9],
  ["unescaped", { escapeHtml: false }, 0.9],
  ["strictly", { strict: true }, 0.15],
])("generated templates render %s as Handlebars renders them", async (_, options: any, leastRendered) => {
  const numRuns = Number(process.env.TEMPLATE_RUNS ?? 400);
  let rendered = 0;
  const agrees = fc.property(cases, ({ template, partials, data }) => {
    const compileOptions = { strict: options.strict, noEscape: options.escapeHtml === false };
    const expected = outcome(() =>
      Handlebars.compile(template, compileOptions)(data, { helpers, partials: { ...partials } }),
    );
    expect(outcome(() => renderTemplate(template, data, { ...options, helpers, partials }))).toEqual(expected);
    if (expected.output !== undefined) rendered++;
  });
  await fc.assert(agrees, { seed: 20261223, numRuns });
  // Agreeing only that everything fails would prove nothing.
  expect(rendered / numRuns).toBeGreaterThan(leastRendered);
});
