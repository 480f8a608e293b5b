import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { OptionType } from "../../discord/protocol.ts";
import { encodeFile } from "../api.ts";
import type { Draft } from "./draft.ts";
import { type Line, withNextOption } from "./line.ts";
import type { Suggestion } from "./suggestions.ts";

/** The command's options, with the one that is being typed marked and described. */
export function Usage({ draft, line, onAttach }: { draft: Draft; line: Line; onAttach(): void }): VNode {
  const { command, given, left } = line;
  const current = given.at(-1);

  async function attach(file: File | undefined): Promise<void> {
    if (!file || !current) return;
    draft.bind(current.option.name, file.name, await encodeFile(file));
    draft.setText(withNextOption(draft.text.slice(0, draft.text.length - current.text.length) + file.name, left));
    onAttach();
  }

  return (
    <div class="usage" id="usage">
      <strong>/{command.name}</strong>
      {command.options.map((option) => (
        <span key={option.name} class={option === current?.option ? "pill current" : "pill"}>
          {option.required ? option.name : `${option.name}?`}
        </span>
      ))}
      <span class={draft.problem ? "danger" : "muted"}>
        {draft.problem ?? (current?.option ?? command).description}
      </span>
      {current?.option.type === OptionType.attachment && (
        <input
          type="file"
          aria-label={`File for ${current.option.name}`}
          onChange={(event) => attach(event.currentTarget.files?.[0])}
        />
      )}
    </div>
  );
}

interface ListProps {
  suggestions: Suggestion[];
  active: number;
  onTake(suggestion: Suggestion): void;
}

export function SuggestionList({ suggestions, active, onTake }: ListProps): VNode {
  useLayoutEffect(() => {
    document.getElementById(`suggestion-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [active]);
  return (
    <div class="suggestions" id="suggestions" role="listbox" aria-label="Suggestions" hidden={suggestions.length === 0}>
      {suggestions.map((suggestion, index) => (
        <div
          key={index}
          id={`suggestion-${index}`}
          class="item"
          role="option"
          tabIndex={-1}
          aria-selected={index === active}
          onMouseDown={(event) => {
            // The focus stays in the text box.
            event.preventDefault();
            onTake(suggestion);
          }}
        >
          <strong>{suggestion.label}</strong> <span class="muted clipped">{suggestion.description}</span>
        </div>
      ))}
    </div>
  );
}
