import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Deed } from "../../screen/wire.ts";
import { Icon } from "../icon.tsx";
import { useSession } from "../session.ts";
import { useDraft } from "./draft.ts";
import { SuggestionList, Usage } from "./hints.tsx";
import { withNextOption } from "./line.ts";
import type { Suggestion } from "./suggestions.ts";

export function Composer(): VNode {
  const { user, act } = useSession();
  const draft = useDraft();
  const { text, line } = draft;
  const input = useRef<HTMLInputElement>(null);
  const lastSent = useRef("");
  const [movedTo, setMovedTo] = useState<number | null>(null);
  const [isDismissed, setDismissed] = useState(false);

  const suggestions = isDismissed ? [] : draft.suggestions;
  const active = movedTo ?? (suggestions[0] && !suggestions[0].isOptional ? 0 : -1);

  function type(next: string): void {
    draft.setText(next);
    setMovedTo(null);
    setDismissed(false);
  }

  function take({ label, text, pick }: Suggestion): void {
    if (pick) draft.bind(pick.option, label, pick.value);
    type(text);
  }

  function deedOfLine(): Deed {
    if (!text.startsWith("/")) return { kind: "say", content: text };
    return { kind: "command", name: line?.command.name ?? text.trim(), options: draft.options() };
  }

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!text.trim()) return;
    if (line?.left.some(({ required }) => required)) return type(withNextOption(text.trimEnd(), line.left));
    const deed = deedOfLine();
    lastSent.current = text;
    type("");
    document.querySelector(".history")?.scrollTo({ top: 0 });
    const { problem } = await act(deed);
    // What did not work comes back to be mended, unless something else has been typed since.
    if (problem && !input.current?.value) {
      draft.setText(text);
      setDismissed(true);
    }
  }

  /** Returns whether the key was used. */
  function press({ key, shiftKey }: KeyboardEvent): boolean {
    const count = suggestions.length;
    const chosen = suggestions[active] ?? (key === "Tab" && !text.endsWith(" ") ? suggestions[0] : undefined);
    if (key === "ArrowUp" && !text) type(lastSent.current);
    else if (key === "ArrowDown" && count > 0) setMovedTo((active + 1) % count);
    else if (key === "ArrowUp" && count > 0) setMovedTo((Math.max(active, 0) + count - 1) % count);
    else if (key === "Escape" && count > 0) setDismissed(true);
    else if ((key === "Enter" || key === "Tab") && !shiftKey && chosen) take(chosen);
    else return false;
    return true;
  }

  return (
    <form class="composer" onSubmit={send}>
      <div class="hints">
        <SuggestionList suggestions={suggestions} active={active} onTake={take} />
        {line && <Usage draft={draft} line={line} onAttach={() => input.current?.focus()} />}
      </div>
      <input
        ref={input}
        type="text"
        role="combobox"
        value={text}
        placeholder={`Type / for commands, as ${user.displayName}`}
        autocomplete="off"
        spellcheck={false}
        aria-label="Message or command"
        aria-autocomplete="list"
        aria-controls="suggestions"
        aria-describedby={line ? "usage" : undefined}
        aria-expanded={suggestions.length > 0}
        aria-activedescendant={suggestions[active] ? `suggestion-${active}` : undefined}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={(event) => !event.isComposing && press(event) && event.preventDefault()}
      />
      <button type="submit" class="button primary" aria-label="Send">
        <Icon name="send" />
      </button>
    </form>
  );
}
