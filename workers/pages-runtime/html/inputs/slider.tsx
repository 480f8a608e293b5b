import type { JSX } from "hono/jsx/jsx-runtime";
import { controlAttributes, Field } from "../parts/field.tsx";
import type { InputProps } from "./index.ts";

export function SliderField(props: InputProps<"slider">): JSX.Element {
  const { min = 0, max = 100, step = 1 } = props.input;
  const [value = String(min)] = props.input.value;
  return (
    <Field {...props}>
      <div class="slider">
        <span class="muted">{min}</span>
        <input
          {...controlAttributes(props)}
          required={false}
          type="range"
          min={min}
          max={max}
          step={step}
          value={value}
          data-mirror={`${props.id}-value`}
        />
        <span class="muted">{max}</span>
        <output id={`${props.id}-value`} class="needs-script" for={props.id} aria-hidden="true">
          {value}
        </output>
      </div>
    </Field>
  );
}
