import { OptionType } from "../../discord/protocol.ts";
import type { Choice, CommandOption } from "../../discord/rules/command.ts";
import type { Option } from "../../discord/rules/controls.ts";
import { channelChoices, roleChoices, userChoices } from "../choices.ts";
import type { Session } from "../session.ts";
import { type Line, slashCommands, withNextOption } from "./line.ts";

export interface Suggestion {
  label: string;
  description?: string | null;
  /** The whole line once it is taken. */
  text: string;
  /** The value that the label stands for. */
  pick?: { option: string; value: string };
  /** Enter sends the line as it is, unless the person has moved to this suggestion. */
  isOptional?: boolean;
}

const contains = (text: string, part: string): boolean => text.toLowerCase().includes(part.trim().toLowerCase());
const asOption = ({ name, value }: Choice): Option => ({ label: name, value: String(value) });

/** The values of an option that Discord's client knows by itself. */
export function knownValues(session: Session, option: CommandOption): Option[] {
  switch (option.type) {
    case OptionType.boolean:
      return ["True", "False"].map((label) => ({ label, value: label }));
    case OptionType.user:
      return userChoices(session);
    case OptionType.role:
      return roleChoices(session);
    case OptionType.mentionable:
      return [...userChoices(session), ...roleChoices(session)];
    case OptionType.channel:
      return channelChoices(session, option.channel_types);
    default:
      return (option.choices ?? []).map(asOption);
  }
}

/** `fromApp` holds the app's autocomplete results for the option that is being typed. */
export function suggestionsFor(session: Session, text: string, line: Line | null, fromApp: Choice[]): Suggestion[] {
  if (!line) return text.startsWith("/") ? commandSuggestions(session, text) : [];
  // A whole name may also be the start of a longer one.
  if (text === `/${line.command.name}`)
    return commandSuggestions(session, text).map((other) => ({ ...other, isOptional: true }));
  const values = valueSuggestions(session, text, line, fromApp);
  return values.length > 0 ? values : optionSuggestions(text, line);
}

function commandSuggestions({ commands }: Session, text: string): Suggestion[] {
  const matching = slashCommands(commands).filter(({ name }) => contains(name, text.slice(1)));
  const rank = (name: string): number => Number(!`/${name}`.startsWith(text));
  return matching
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map(({ name, description, options }) => ({
      label: `/${name}`,
      description,
      text: withNextOption(`/${name}`, options),
    }));
}

function valueSuggestions(session: Session, text: string, { given, left }: Line, fromApp: Choice[]): Suggestion[] {
  const current = given.at(-1);
  if (!current || /\S\s+$/.test(current.text)) return [];
  const known = knownValues(session, current.option).filter(({ label }) => contains(label, current.text));
  const before = text.slice(0, text.length - current.text.length);
  return [...known, ...fromApp.map(asOption)].map(({ label, value, description }) => ({
    label,
    description,
    text: withNextOption(before + label, left),
    pick: { option: current.option.name, value },
  }));
}

function optionSuggestions(text: string, { command, given, left }: Line): Suggestion[] {
  const word = /\s(\S*)$/.exec(text)?.[1];
  if (word === undefined) return [];
  // A first word that was taken as the first option's value may yet turn out to be an option's name.
  const candidates = given.length === 1 && given[0]?.text === word ? command.options : left;
  const before = text.slice(0, text.length - word.length);
  return candidates
    .filter(({ name }) => name.startsWith(word))
    .map(({ name, description }) => ({ label: `${name}:`, description, text: `${before}${name}:`, isOptional: true }));
}
