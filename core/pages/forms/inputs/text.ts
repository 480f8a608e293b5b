import * as z from "zod";
import type { TextInput } from "../../../view/inputs.ts";
import { isSecret } from "../../sources/fields.ts";
import type { FormField } from "../fields.ts";
import { badInput, type InputType, plainTexts } from "./input-type.ts";

const TEXT_AREA_LINES = 5;

function formatOf(field: FormField): TextInput["format"] {
  const { renderAs } = field.property;
  if (isSecret(field)) return "secret";
  if (field.type === "email" || field.type === "url") return field.type;
  if (renderAs === "code" || renderAs === "html") return "code";
  return renderAs === "color" ? renderAs : undefined;
}

export const text: InputType = {
  toTexts: (value, { field }) => (isSecret(field) ? [] : plainTexts(value)),
  parse([typed = ""], { field }) {
    if (field.type === "email" && !z.email().safeParse(typed).success) throw badInput("must be an email address");
    if (field.type === "url" && !/^https?:\/\/\S+$/i.test(typed)) throw badInput("must start with https:// or http://");
    return typed;
  },
  describe(base, { field, found }) {
    const { renderAs = "", minLength, maxLength } = field.property;
    // A one-line input would silently drop the line breaks of a stored value.
    const isLong =
      field.type === "textarea" ||
      ["textarea", "markdown", "code", "html"].includes(renderAs) ||
      base.value[0]?.includes("\n");
    const secret = isSecret(field) && { value: [], ...(found && { required: false, placeholder: "Unchanged" }) };
    const lines = isLong && !secret ? TEXT_AREA_LINES : undefined;
    return { ...base, input: "text", format: formatOf(field), lines, minLength, maxLength, ...secret };
  },
};
