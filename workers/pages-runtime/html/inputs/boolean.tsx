import type { JSX } from "hono/jsx/jsx-runtime";
import { controlAttributes, Notes } from "../parts/field.tsx";
import type { InputProps } from "./index.ts";

/** Never `required`: an empty box is an answer too. */
export function BooleanField(props: InputProps<"boolean">): JSX.Element {
  const { input, id } = props;
  return (
    <div id={`${id}-field`} class="field tick">
      <input
        {...controlAttributes(props)}
        required={false}
        type="checkbox"
        value="true"
        checked={input.value[0] === "true"}
      />
      <label for={id}>{input.label}</label>
      <Notes input={input} id={id} />
    </div>
  );
}
