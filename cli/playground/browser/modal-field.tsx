import type { VNode } from "preact";
import { Part } from "../discord/protocol.ts";
import { type Field, presetOf } from "../discord/reading.ts";
import type { Option } from "../discord/rules/controls.ts";
import type { Input } from "../discord/rules/modal.ts";
import { selectChoices, withEmoji } from "./choices.ts";
import { useSession } from "./session.ts";

const PARAGRAPH = 2;

// The prefix keeps a custom id such as "submit" from hiding a member of the form.
const nameOf = (input: Input): string => `field:${input.custom_id}`;

export function ModalField(field: Field): VNode {
  const session = useSession();
  const { input } = field;
  const common = { id: `input-${input.id}`, name: nameOf(input), required: input.required !== false };
  const preset = presetOf(input);

  switch (input.type) {
    case Part.textInput: {
      const lengths = { minLength: input.min_length ?? undefined, maxLength: input.max_length ?? undefined };
      const props = { ...common, ...lengths, defaultValue: preset[0], placeholder: input.placeholder ?? undefined };
      return labelled(
        field,
        input.style === PARAGRAPH ? <textarea rows={3} {...props} /> : <input type="text" {...props} />,
      );
    }
    case Part.fileUpload:
      return labelled(field, <input type="file" {...common} multiple={(input.max_values ?? 1) > 1} />);
    case Part.checkbox:
      return (
        <Tick type="checkbox" name={common.name} option={{ ...field, value: "true" }} isPreset={preset.length > 0} />
      );
    case Part.radioGroup:
      return ticks(field, "radio", input.options);
    case Part.checkboxGroup:
      return ticks(field, "checkbox", input.options);
    default: {
      const options = selectChoices(session, input);
      if (input.max_values > 1) return ticks(field, "checkbox", options);
      return labelled(
        field,
        <OneOf {...common} options={options} preset={preset[0]} placeholder={input.placeholder} />,
      );
    }
  }
}

function caption({ label, input }: Field): VNode {
  return <span class={input.required === false ? "caption" : "caption required"}>{label}</span>;
}

function labelled(field: Field, control: VNode): VNode {
  return (
    <div class="field">
      <label for={`input-${field.input.id}`}>
        {caption(field)} {field.description && <small>{field.description}</small>}
      </label>
      {control}
    </div>
  );
}

function ticks(field: Field, type: "radio" | "checkbox", options: Option[]): VNode {
  const preset = presetOf(field.input);
  return (
    <fieldset class="field">
      <legend>
        {caption(field)} {field.description && <small>{field.description}</small>}
      </legend>
      {options.map((option) => (
        <Tick
          key={option.value}
          type={type}
          name={nameOf(field.input)}
          option={option}
          isPreset={preset.includes(option.value)}
        />
      ))}
    </fieldset>
  );
}

function Tick(props: { type: "radio" | "checkbox"; name: string; option: Option; isPreset: boolean }): VNode {
  const { type, name, option, isPreset } = props;
  return (
    <label class="tick">
      <input type={type as "checkbox"} name={name} value={option.value} defaultChecked={isPreset} />
      <span>
        {withEmoji(option)} {option.description && <small>{option.description}</small>}
      </span>
    </label>
  );
}

interface OneOfProps {
  id: string;
  name: string;
  required: boolean;
  options: Option[];
  preset?: string;
  placeholder?: string | null;
}

function OneOf({ options, preset, placeholder, ...common }: OneOfProps): VNode {
  return (
    <select {...common}>
      <option value="">{placeholder || "Make a selection"}</option>
      {options.map((option) => (
        <option key={option.value} value={option.value} selected={option.value === preset}>
          {withEmoji(option)}
        </option>
      ))}
    </select>
  );
}
