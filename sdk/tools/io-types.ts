import type { Component, MaybePromise, OptionsOf } from "./component.ts";
import type { COMPONENTS } from "./components.ts";
import type { GridItem } from "./displays/grid.ts";
import type { DateAnswer } from "./inputs/date.ts";
import type { DateTimeAnswer } from "./inputs/datetime.ts";
import type { UploadedFile } from "./inputs/file.ts";
import type { SheetColumns, SheetRow } from "./inputs/spreadsheet.ts";
import type {
  AnswersOf,
  DisplayIOPromise,
  ExclusiveIOPromise,
  GroupIOPromise,
  GroupItem,
  InputIOPromise,
  MultipleableIOPromise,
} from "./io-promises.ts";
import type { Time } from "./parts/calendar.ts";
import type { Link } from "./parts/links.ts";
import type { Described, SelectOption } from "./parts/options.ts";
import type { Primitive } from "./parts/values.ts";
import type { Prompt } from "./prompt.ts";
import type { DataRequest, Rows, TableOptions } from "./tables/options.ts";

type All = typeof COMPONENTS;

/** A method whose options are those of its component's schema. They may be left out if none is required. */
type Method<Described extends Component, Result> = (
  label: string,
  ...options: object extends OptionsOf<Described> ? [options?: OptionsOf<Described>] : [options: OptionsOf<Described>]
) => Result;

/** A component's options, with those that depend on the app's own types said precisely. */
type With<Described extends Component, Precise> = Omit<OptionsOf<Described>, keyof Precise> & Precise;

type Input<Name extends keyof All["input"], Answer> = Method<All["input"][Name], InputIOPromise<Answer>>;
type Display<Name extends keyof All["display"]> = Method<All["display"][Name], DisplayIOPromise>;
type Untyped<Described extends Component> = Omit<OptionsOf<Described>, keyof TableOptions<never> | "data" | "getData">;

export interface IO {
  input: {
    text: Input<"text", string>;
    email: Input<"email", string>;
    richText: Input<"richText", string>;
    url: Input<"url", URL>;
    number: Input<"number", number>;
    slider: Input<"slider", number>;
    boolean: Input<"boolean", boolean>;
    date: Input<"date", DateAnswer>;
    time: Input<"time", Time>;
    datetime: Input<"datetime", DateTimeAnswer>;
    file: Method<All["input"]["file"], MultipleableIOPromise<UploadedFile>>;
  };

  select: {
    single<Option extends SelectOption>(
      label: string,
      options: With<All["select"]["single"], { options: readonly Option[]; defaultValue?: SelectOption | null }>,
    ): InputIOPromise<Option>;
    multiple<Option extends SelectOption>(
      label: string,
      options: With<
        All["select"]["multiple"],
        { options: readonly Option[]; defaultValue?: readonly SelectOption[] | null }
      >,
    ): InputIOPromise<Option[]>;
    table<Row extends object>(
      label: string,
      options: Omit<Untyped<All["select"]["table"]>, "initiallySelected"> &
        TableOptions<NoInfer<Row>> & { data: readonly Row[]; initiallySelected?: (row: Row) => boolean },
    ): InputIOPromise<Row[]>;
  };

  search<Result>(
    label: string,
    options: {
      onSearch: (query: string) => MaybePromise<readonly Result[]>;
      renderResult: (result: Result) => Primitive | Described;
      initialResults?: readonly Result[];
      defaultValue?: Result | null;
    } & Pick<OptionsOf<All["io"]["search"]>, "helpText" | "disabled" | "placeholder">,
  ): MultipleableIOPromise<Result>;

  confirm: Method<All["io"]["confirm"], ExclusiveIOPromise<boolean>>;
  confirmIdentity: Method<All["io"]["confirmIdentity"], ExclusiveIOPromise<boolean>>;

  group<Items extends readonly GroupItem[] | readonly [] | Record<string, GroupItem>>(
    items: Items,
    options?: Pick<Prompt, "continueButton">,
  ): GroupIOPromise<AnswersOf<Items>>;

  display: {
    heading: Display<"heading">;
    markdown(text: string): DisplayIOPromise;
    html: Display<"html">;
    code: Display<"code">;
    link(
      label: string,
      options: (Link | { href: string }) & Pick<OptionsOf<All["display"]["link"]>, "theme" | "download">,
    ): DisplayIOPromise;
    object: Display<"object">;
    metadata: Display<"metadata">;
    image(label: string, options: OptionsOf<All["display"]["image"]>): DisplayIOPromise;
    video(label: string, options: OptionsOf<All["display"]["video"]>): DisplayIOPromise;
    // biome-ignore lint/suspicious/noExplicitAny: columns that are written before `getData` cannot know their rows.
    table<Row extends object = any>(
      label: string,
      options: Untyped<All["display"]["table"]> & TableOptions<NoInfer<Row>> & Rows<Row>,
    ): DisplayIOPromise;
    grid<Row>(
      label: string,
      options: Omit<OptionsOf<All["display"]["grid"]>, "data" | "getData" | "renderItem"> &
        Rows<Row, Omit<DataRequest, "sortColumn" | "sortDirection">> & { renderItem: (row: Row) => GridItem },
    ): DisplayIOPromise;
  };

  experimental: {
    spreadsheet<const Columns extends SheetColumns>(
      label: string,
      options: With<
        All["experimental"]["spreadsheet"],
        { columns: Columns; defaultValue?: readonly Partial<SheetRow<NoInfer<Columns>>>[] | null }
      >,
    ): InputIOPromise<SheetRow<Columns>[]>;
  };
}
