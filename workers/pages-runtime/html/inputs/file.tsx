import type { JSX } from "hono/jsx/jsx-runtime";
import { limits } from "../../../../core/limits/index.ts";
import { formatBytes } from "../../../../core/streams.ts";
import { controlAttributes, Field } from "../parts/field.tsx";
import type { InputProps } from "./index.ts";

export function FileField(props: InputProps<"file">): JSX.Element {
  const { name, stored, value, multiple, accept, required, disabled } = props.input;
  const maxBytes = Math.min(props.input.maxBytes, limits.browser.formWithFilesBytes);
  const hint = `${accept?.length ? `${accept.join(", ")}. ` : ""}Up to ${formatBytes(maxBytes)}${multiple ? " each" : ""}.`;
  return (
    <Field {...props} hint={hint}>
      {stored.map((file, index) => (
        <div class="tick">
          <input
            id={`${props.id}-${index}`}
            type="checkbox"
            name={name}
            value={file.value}
            checked={value.includes(file.value)}
            disabled={disabled}
          />
          <label for={`${props.id}-${index}`}>Keep {file.label}</label>
        </div>
      ))}
      <input
        {...controlAttributes(props)}
        required={required && stored.length === 0}
        type="file"
        multiple={multiple}
        accept={accept?.join(",")}
        data-max-bytes={maxBytes}
        data-limit={formatBytes(maxBytes)}
      />
    </Field>
  );
}
