import type { JSX } from "hono/jsx/jsx-runtime";
import { safeMediaUrl } from "../../../../core/view/urls.ts";
import { controlAttributes, Field, FieldGroup, selectionHint } from "../parts/field.tsx";
import { FIELD, QUERY } from "../protocol.ts";
import { hrefOf } from "../screen.ts";
import type { InputProps } from "./index.ts";

type Props = InputProps<"select">;

const MOST_TICK_BOXES = 12;

export function SelectField(props: Props): JSX.Element {
  const { multiple, searchable, lookup, options } = props.input;
  const isSearched = searchable || lookup !== undefined;
  if (multiple && !isSearched && options.length <= MOST_TICK_BOXES) return <TickBoxes {...props} />;
  const hasDetails = options.some((option) => option.description || option.imageUrl);
  return (
    <Field {...props} hint={multiple ? selectionHint(props.input) : undefined}>
      {isSearched || multiple || hasDetails ? <Picker {...props} /> : <Select {...props} />}
    </Field>
  );
}

function TickBoxes(props: Props): JSX.Element {
  const { name, options, value, disabled } = props.input;
  return (
    <FieldGroup {...props} hint={selectionHint(props.input)}>
      {options.map((option, index) => (
        <div class="tick">
          <input
            id={`${props.id}-${index}`}
            type="checkbox"
            name={name}
            value={option.value}
            checked={value.includes(option.value)}
            disabled={disabled}
          />
          <label for={`${props.id}-${index}`}>{option.label}</label>
          {option.description && <p class="notes muted">{option.description}</p>}
        </div>
      ))}
    </FieldGroup>
  );
}

function Select(props: Props): JSX.Element {
  const { options, multiple, placeholder = "Choose…" } = props.input;
  const chosen = new Set(props.input.value);
  return (
    <select {...controlAttributes(props)} multiple={multiple}>
      {!multiple && <option value="">{placeholder}</option>}
      {options.map(({ value, label, description, imageUrl }) => (
        <option
          value={value}
          selected={chosen.has(value)}
          data-description={description}
          data-image={imageUrl && safeMediaUrl(imageUrl)}
        >
          {label}
        </option>
      ))}
    </select>
  );
}

/** A select that the script turns into a searchable list. Without script, a lookup has a search box of its own. */
function Picker(props: Props): JSX.Element {
  const { input, id, screen } = props;
  const { lookup, placeholder = "Search…" } = input;
  const url = lookup === undefined ? undefined : hrefOf({ type: "params", set: { [QUERY.lookup]: lookup } }, screen);
  return (
    <div id={`${id}-widget`} class="picker" data-widget="picker" data-options={JSON.stringify({ url, placeholder })}>
      <Select {...props} />
      {url && !input.disabled && (
        <noscript>
          <input
            type="search"
            name={FIELD.find + input.name}
            aria-label="Search for more choices"
            placeholder={placeholder}
          />
          <button type="submit" class="button" name={FIELD.go} value="" formnovalidate>
            Find
          </button>
        </noscript>
      )}
    </div>
  );
}
