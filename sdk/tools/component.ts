import * as z from "zod";
import type { Scope } from "../../core/scope.ts";
import type { Params, Target } from "../../core/view/actions.ts";
import type { Input, Option } from "../../core/view/inputs.ts";
import type { ViewNode } from "../../core/view/nodes.ts";
import type { Upload } from "../../core/view/source.ts";
import type { Value } from "../../core/view/values.ts";

export type MaybePromise<Result> = Result | Promise<Result>;

/** Where a component is being drawn or read. */
export interface Place {
  /** Unique in the view. It names the component's node, its input and its params. */
  id: string;
  params: Params;
  scope: Scope;
  /** Where a run keeps its uploads. */
  uploadFolder?: string;
  /** Where a route of the same tree is. */
  target(route: string, params?: Params): Target;
}

export type Download = Omit<Upload, "bytes">;

export interface Display {
  draw(place: Place): MaybePromise<ViewNode | ViewNode[]>;
  /** Its params change what it shows, so a run draws it again for each look. */
  isLive?: boolean;
  download?(place: Place): Download;
}

/** What every input's node has. */
export type InputBase = Pick<
  Input,
  "type" | "name" | "label" | "help" | "placeholder" | "required" | "disabled" | "value" | "error"
>;

export interface Choice<Chosen = unknown> {
  label: string;
  value: Chosen;
  theme?: "primary" | "secondary" | "danger";
}

export interface Field<Answer = unknown> {
  /** What the input holds before anyone has touched it. */
  initial: string[];
  draw(base: InputBase, place: Place): MaybePromise<Input | ViewNode[]>;
  /** Turns what was sent into the handler's value, or throws a `Refusal`. */
  read(given: string[], place: Place, pressed: Choice): MaybePromise<Answer>;
  /** The answer as later screens and the history show it. */
  show(answer: Answer): Value;
  /** Sending nothing is an answer too, as with a box left unticked. */
  readsEmpty?: boolean;
  /** What was typed is never shown or stored. */
  isSecret?: boolean;
  /** These replace Continue. */
  buttons?: Choice[];
  /** Runs before the input is first shown. An answer from here skips the question. */
  open?(place: Place): Promise<Answer | undefined>;
  lookup?(query: string, place: Place): Promise<Option[]>;
  /** Stores an upload and gives its file's id, or throws a `Refusal`. */
  receive?(upload: Upload, place: Place): Promise<string>;
}

/** What is wrong with an answer, in words for the person who gave it. */
export class Refusal extends Error {}

export interface Call {
  label: string;
  isMultiple: boolean;
}

/** An input or a display. Each has a file of its own, and components.ts lists them. */
export interface Component<Schema extends z.ZodType = z.ZodType> {
  options: Schema;
  create(options: z.output<Schema>, call: Call): Field | Display;
  /** It needs a step to itself, and has its own buttons. */
  isExclusive?: boolean;
  canBeMultiple?: boolean;
}

/** Types `create` from the schema. */
export function component<Schema extends z.ZodType>(definition: Component<Schema>): Component<Schema> {
  return definition;
}

/** The options that every input takes. */
export const inputOptions = z.object({ helpText: z.string().optional(), disabled: z.boolean().optional() });

export const typedInputOptions = inputOptions.extend({ placeholder: z.string().optional() });

/** A function of the app's, which is passed on as it is. */
export function callback<Signature>(): z.ZodType<Signature, Signature> {
  return z.custom<Signature>((value) => typeof value === "function", "must be a function");
}

/** A list of the app's own objects. Parsing it with a schema would copy them, and a handler expects its own back. */
export function listOf<Item>(): z.ZodType<Item[], Item[]> {
  return z.custom<Item[]>(Array.isArray, "must be an array").transform((items) => [...items]);
}
