import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { ButtonStyle } from "../../discord/protocol.ts";
import { presetOf } from "../../discord/reading.ts";
import type { Button, Option, Select } from "../../discord/rules/controls.ts";
import { selectChoices, withEmoji } from "../choices.ts";
import { Icon } from "../icon.tsx";
import { Link } from "../markdown/markdown.tsx";
import { Popover } from "../popover.tsx";
import { useSession } from "../session.ts";

export function ButtonView({ button, messageId }: { button: Button; messageId: string }): VNode {
  const { act } = useSession();
  const [isBusy, setBusy] = useState(false);
  const style = Object.entries(ButtonStyle).find(([, number]) => number === button.style)?.[0];
  if (button.url && !button.disabled) {
    return (
      <Link url={button.url} class="button secondary">
        {withEmoji(button)} <Icon name="link" />
      </Link>
    );
  }

  async function click(): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    await act({ kind: "click", message: messageId, control: button.custom_id ?? "" });
    setBusy(false);
  }
  const isDisabled = Boolean(button.disabled) || !button.custom_id;
  return (
    <button type="button" class={`button ${style}`} disabled={isDisabled} aria-busy={isBusy} onClick={click}>
      {withEmoji(button) || "Premium"}
    </button>
  );
}

export function SelectView({ select, messageId }: { select: Select; messageId: string }): VNode {
  const session = useSession();
  const options = selectChoices(session, select);
  const preset = presetOf(select);
  const placeholder = select.placeholder || "Make a selection";
  const shown = options
    .filter(({ value }) => preset.includes(value))
    .map(withEmoji)
    .join(", ");
  const face = (
    <>
      <span class={shown ? "clipped" : "clipped muted"}>{shown || placeholder}</span>
      <Icon name="down" />
    </>
  );
  return (
    <Popover
      class="select"
      label={shown ? `${placeholder}: ${shown}` : placeholder}
      face={face}
      disabled={Boolean(select.disabled)}
    >
      {(close) => {
        function send(values: string[]): void {
          close();
          void session.act({ kind: "select", message: messageId, control: select.custom_id, values });
        }
        const List = select.min_values === 1 && select.max_values === 1 ? PickOne : PickMany;
        return <List select={select} options={options} preset={preset} send={send} />;
      }}
    </Popover>
  );
}

interface ListProps {
  select: Select;
  options: Option[];
  preset: string[];
  send(values: string[]): void;
}

function OptionText({ option }: { option: Option }): VNode {
  return (
    <span class="grow">
      {withEmoji(option)} {option.description && <small>{option.description}</small>}
    </span>
  );
}

function PickOne({ options, preset, send }: ListProps): VNode {
  return (
    <>
      {options.map((option) => (
        <button key={option.value} type="button" class="item" onClick={() => send([option.value])}>
          <OptionText option={option} />
          {preset.includes(option.value) && <Icon name="check" />}
        </button>
      ))}
      {options.length === 0 && <p class="item muted">There is nothing to pick here.</p>}
    </>
  );
}

function PickMany({ select: { min_values, max_values }, options, preset, send }: ListProps): VNode {
  const [picked, setPicked] = useState(preset);
  const toggle = (value: string): void =>
    setPicked(picked.includes(value) ? picked.filter((other) => other !== value) : [...picked, value]);
  const isAllowed = picked.length >= min_values && picked.length <= max_values;
  return (
    <>
      {options.map((option) => (
        <label key={option.value} class="item">
          <input type="checkbox" checked={picked.includes(option.value)} onChange={() => toggle(option.value)} />
          <OptionText option={option} />
        </label>
      ))}
      <p class="actions">
        <small class="grow">{`Pick ${min_values} to ${max_values}`}</small>
        <button type="button" class="button primary" disabled={!isAllowed} onClick={() => send(picked)}>
          Done
        </button>
      </p>
    </>
  );
}
