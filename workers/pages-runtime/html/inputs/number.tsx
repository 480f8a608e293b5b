import type { JSX } from "hono/jsx/jsx-runtime";
import { formatNumber } from "../../../../core/view/format.ts";
import { controlAttributes, Field } from "../parts/field.tsx";
import type { InputProps } from "./index.ts";

function unitOf({ input: { format }, screen }: InputProps<"number">): string | undefined {
  if (format?.style !== "currency" && format?.style !== "percent") return undefined;
  return formatNumber(0, { ...format, decimals: 0 }, screen.locale).replace(/[\p{N}\s]/gu, "");
}

export function NumberField(props: InputProps<"number">): JSX.Element {
  const { min, max, step = "any", placeholder, prefix = unitOf(props) } = props.input;
  const [text = ""] = props.input.value;
  // A number box shows nothing of a refused answer that is no number.
  const kind = Number.isNaN(Number(text))
    ? ({ type: "text", inputmode: "decimal" } as const)
    : ({ type: "number", min, max, step } as const);
  return (
    <Field {...props}>
      <div class="affixed short">
        {prefix && <span>{prefix}</span>}
        <input {...controlAttributes(props)} {...kind} value={text} placeholder={placeholder} />
      </div>
    </Field>
  );
}
