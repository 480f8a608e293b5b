import { useEffect, useRef, useState } from "preact/hooks";
import type { Choice } from "../../discord/rules/command.ts";
import type { WireValue } from "../../screen/wire.ts";
import { sendDeed } from "../api.ts";
import { useSession } from "../session.ts";
import { type Line, parseLine } from "./line.ts";
import { knownValues, type Suggestion, suggestionsFor } from "./suggestions.ts";

const TYPING_PAUSE_MS = 120;

export interface Draft {
  text: string;
  line: Line | null;
  suggestions: Suggestion[];
  /** Why the app suggests nothing. */
  problem?: string;
  setText(text: string): void;
  /** Remembers that `label` in an option stands for a value or a file. */
  bind(option: string, label: string, value: WireValue): void;
  options(): Record<string, WireValue>;
}

/** The line that is being typed, and what can come next in it. */
export function useDraft(): Draft {
  const session = useSession();
  const [text, setText] = useState("");
  const [answer, setAnswer] = useState<{ to: string; choices?: Choice[]; problem?: string }>({ to: "" });
  const bound = useRef(new Map<string, WireValue>()).current;
  const line = parseLine(text, session.commands);
  const keyOf = (option: string, label: string): string => JSON.stringify([line?.command.name, option, label.trim()]);

  function options(): Record<string, WireValue> {
    const filled = (line?.given ?? []).filter((argument) => argument.text.trim());
    return Object.fromEntries(
      filled.map(({ option, text }) => {
        const known = knownValues(session, option).find(({ label }) => label === text.trim());
        return [option.name, bound.get(keyOf(option.name, text)) ?? known?.value ?? text.trim()];
      }),
    );
  }

  useEffect(() => {
    const current = line?.given.at(-1);
    if (!line || !current?.option.autocomplete || bound.has(keyOf(current.option.name, current.text))) return;
    const asked = { name: line.command.name, option: current.option.name, typed: current.text.trim() };
    let isWanted = true;
    const timer = setTimeout(async () => {
      const outcome = await sendDeed(session.seat, { kind: "autocomplete", ...asked, options: options() });
      if (isWanted) setAnswer({ to: text, ...outcome });
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [text]);

  const { choices = [], problem } = answer.to === text ? answer : {};
  return {
    text,
    line,
    suggestions: suggestionsFor(session, text, line, choices),
    problem,
    setText,
    bind: (option, label, value) => void bound.set(keyOf(option, label), value),
    options,
  };
}
