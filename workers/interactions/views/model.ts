// What a message remembers between clicks. All of it is stored as JSON.
import type { APIEmbed } from "discord-api-types/v10";
import type { Command, Confirmation, Params, Target } from "../../../core/view/actions.ts";
import type { Option } from "../../../core/view/inputs.ts";
import type { ComponentJson } from "../../../sdk/discord/wire/protocol.ts";

/** A view, and the part of it that the message shows. */
export interface Place extends Position {
  type: "page" | "tool";
  /** A page's slug, or a tool's route. */
  name: string;
  params: Params;
  /** One block on its own, or with `item` one row or card of it. */
  zoom?: { block: string; item?: string };
}

export interface Position {
  /** Which message-sized part of the text, counted from 0. -1 is the last. */
  sheet?: number;
  /** Which set of controls, when there are too many for one message. */
  tray?: number;
}

export interface Attached {
  name: string;
  type: string;
  bytes: number;
  url: string;
}

/** A form as it was drawn, so that an edit is checked against the version that its reader saw. */
export interface FormRef {
  id: string;
  hidden?: Record<string, string>;
}

export interface DraftField {
  name: string;
  values: string[];
  files?: Attached[];
  /** What the picked values are called. */
  picked?: Option[];
  error?: string;
  isDone: boolean;
}

/** A form that is being filled in. */
export interface Draft {
  form: FormRef;
  fields: DraftField[];
  /** The button that it was begun with. */
  command?: Command;
  /** Where the reader is among the options of a long select. `found` is what a lookup gave. */
  search?: { query: string; page: number; found?: Option[] };
}

/** One reader's way through views. */
export interface Session {
  place: Place;
  /** Where "Back" leads, the nearest last. */
  trail: Place[];
  locale: string;
  draft?: Draft;
  question?: IntentOf<"confirm">;
  /** What came of the last click. */
  flash?: { level: "success" | "error"; text: string };
}

/** What a control means. It grants nothing: the view's source checks whatever it leads to. */
export type Intent =
  | { type: "go"; to: Exclude<Target, { type: "url" }> }
  | ({ type: "look"; set?: Record<string, string | null> } & Position)
  | { type: "zoom"; block: string; item?: string }
  | { type: "back" }
  | { type: "own" }
  | { type: "narrow"; params: string[]; pagers: string[] }
  | { type: "confirm"; confirmation: Confirmation; isDangerous: boolean; confirmed: Intent }
  | { type: "command"; command: Command; values?: Record<string, string[]> }
  | { type: "fill"; form: FormRef; names: string[]; command?: Command; given?: string[] }
  | { type: "pick"; form: FormRef; name: string; offered: Option[]; isMany: boolean }
  | { type: "seek"; form: FormRef; name: string; page: number }
  | { type: "reopen"; form: FormRef; names: string[] };

export type IntentOf<Type extends Intent["type"]> = Extract<Intent, { type: Type }>;

/** What came with a click: the fields of a modal by custom id, or a select's values. */
export interface Given {
  fields?: Map<string, { values: string[]; files: Attached[] }>;
  picks?: string[];
}

export interface Modal {
  title: string;
  components: ComponentJson[];
}

export interface Button {
  type: "button";
  label: string;
  style?: "primary" | "secondary" | "danger";
  disabled?: boolean;
  intent: Intent;
  /** Shown first. It is ready ahead of the click, since Discord takes a modal only as a first answer. */
  modal?: Modal;
}

export interface LinkButton {
  type: "link";
  label: string;
  url: string;
}

export interface Choice {
  value: string;
  label: string;
  description?: string;
  default?: boolean;
  /** In place of the select's. */
  intent?: Intent;
}

export interface Select {
  type: "select";
  placeholder: string;
  choices: Choice[];
  intent?: Intent;
  isMany?: boolean;
}

export type Control = Button | LinkButton | Select;

/** A key follows from what its control means, so a click on an older render never does something else. */
export type KeyedControl = Control & { key: string };

/** A message, within all of Discord's limits. */
export interface Screen {
  embeds: APIEmbed[];
  rows: KeyedControl[][];
}

/** Who sees a message: one person, a channel, or a channel that only watches it. */
export type Audience = "private" | "shared" | "board";
