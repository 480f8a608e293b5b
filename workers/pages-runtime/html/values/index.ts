import type { JSX } from "hono/jsx/jsx-runtime";
import type { Value } from "../../../../core/view/values.ts";
import type { Screen } from "../screen.ts";
import { BadgeValue } from "./badge.ts";
import { BooleanValue } from "./boolean.tsx";
import { DateValue } from "./date.ts";
import { EmptyValue } from "./empty.tsx";
import { FileValue } from "./file.tsx";
import { ImageValue } from "./image.tsx";
import { JsonValue } from "./json.tsx";
import { LinkValue } from "./link.ts";
import { ListValue } from "./list.tsx";
import { MarkdownValue } from "./markdown.tsx";
import { NumberValue } from "./number.ts";
import { TextValue } from "./text.tsx";

export interface ValueProps<Type extends Value["type"]> {
  value: Value & { type: Type };
  screen: Screen;
}

type Renderer<Type extends Value["type"]> = (props: ValueProps<Type>) => JSX.Element | string;

const VALUES: { [Type in Value["type"]]: Renderer<Type> } = {
  empty: EmptyValue,
  text: TextValue,
  markdown: MarkdownValue,
  number: NumberValue,
  boolean: BooleanValue,
  date: DateValue,
  datetime: DateValue,
  badge: BadgeValue,
  link: LinkValue,
  image: ImageValue,
  file: FileValue,
  list: ListValue,
  json: JsonValue,
};

/** Runs for every cell of a table, so it calls its renderer directly instead of making a component of it. */
export function drawValue(value: Value, screen: Screen): JSX.Element | string {
  return (VALUES[value.type] as Renderer<Value["type"]>)({ value, screen });
}
