import * as z from "zod";
import { invalidBody } from "../errors.ts";
import { Part } from "../protocol.ts";
import { fieldsOf } from "../reading.ts";
import { firstRepeat, lengthOf, parse, text } from "./basics.ts";
import { customId, entitySelect, options, partId, stringSelect } from "./controls.ts";
import { textDisplay } from "./layout.ts";
import { numberComponents } from "./message.ts";

const common = { id: partId, custom_id: customId, required: z.boolean().nullish() };
const upToTen = { min_values: z.int().min(0).max(10).nullish(), max_values: z.int().min(1).max(10).nullish() };

const textInput = z
  .object({
    type: z.literal(Part.textInput),
    ...common,
    style: z.literal([1, 2]),
    label: text(1, 45).nullish(),
    value: text(0, 4000).nullish(),
    placeholder: text(0, 100).nullish(),
    min_length: z.int().min(0).max(4000).nullish(),
    max_length: z.int().min(1).max(4000).nullish(),
  })
  .superRefine(({ value, min_length, max_length }, context) => {
    const [min, max] = [min_length ?? 0, max_length ?? 4000];
    if (min > max) context.addIssue("min_length must not be greater than max_length.");
    if (value && (lengthOf(value) < min || lengthOf(value) > max))
      context.addIssue(`value must be between ${min} and ${max} in length.`);
  });

const input = z
  .discriminatedUnion("type", [
    textInput,
    stringSelect,
    entitySelect,
    z.object({
      type: z.literal(Part.fileUpload),
      ...common,
      ...upToTen,
      file_types: z.array(z.string()).max(10).nullish(),
    }),
    z.object({ type: z.literal(Part.radioGroup), ...common, options: options(2, 10) }),
    z.object({ type: z.literal(Part.checkboxGroup), ...common, ...upToTen, options: options(1, 10) }),
    z.object({ type: z.literal(Part.checkbox), ...common, default: z.boolean().nullish() }),
  ])
  .superRefine((value, context) => {
    if ("disabled" in value && value.disabled) context.addIssue("Nothing in a modal can be disabled.");
    if ("min_values" in value && value.min_values === 0 && value.required !== false)
      context.addIssue("min_values must be at least 1 when the component is required.");
    if ("label" in value && value.label) context.addIssue("An input inside a Label cannot have a label of its own.");
  });

const label = z.object({
  type: z.literal(Part.label),
  id: partId,
  label: text(1, 45),
  description: text(1, 100).nullish(),
  component: input,
});

const row = z.object({
  type: z.literal(Part.row),
  id: partId,
  components: z.tuple([textInput.refine(({ label }) => Boolean(label), "A text input in a row needs a label.")]),
});

const modal = z.object({
  custom_id: customId,
  title: text(1, 45),
  components: z
    .array(z.discriminatedUnion("type", [label, textDisplay, row]))
    .min(1)
    .max(5),
});

export type Modal = z.output<typeof modal>;
export type Input = z.output<typeof input>;

export function parseModal(body: unknown): Modal {
  const parsed = parse(modal, body);
  const inputs = fieldsOf(parsed).map((field) => field.input);
  const repeat = firstRepeat(inputs.map(({ custom_id }) => custom_id));
  if (repeat) throw invalidBody(["components"], `Component custom id cannot be duplicated: "${repeat}".`);
  numberComponents([...parsed.components, ...inputs]);
  return parsed;
}
