import type { JSX } from "hono/jsx/jsx-runtime";
import { controlAttributes, Field } from "../parts/field.tsx";
import type { InputProps } from "./index.ts";

const TYPES = { date: "date", time: "time", datetime: "datetime-local" } as const;

export function DateField(props: InputProps<keyof typeof TYPES>): JSX.Element {
  const { input, screen } = props;
  const hint = input.input === "datetime" ? `Time zone: ${screen.timeZone.replaceAll("_", " ")}.` : undefined;
  return (
    <Field {...props} hint={hint}>
      <input
        {...controlAttributes(props)}
        class="short"
        type={TYPES[input.input]}
        min={input.min}
        max={input.max}
        value={input.value[0] ?? ""}
      />
    </Field>
  );
}
