import type { DateAnswer } from "./inputs/date.ts";
import type { DateTimeAnswer } from "./inputs/datetime.ts";
import type { UploadedFile } from "./inputs/file.ts";
import type { SheetColumns, SheetRow } from "./inputs/spreadsheet.ts";
import type {
  DisplayTableOptions,
  FileOptions,
  GridOptions,
  GroupOptions,
  HeadingOptions,
  Helped,
  InputOptions,
  LinkOptions,
  MetadataOptions,
  MultipleOptions,
  NumberOptions,
  RangeOptions,
  SearchOptions,
  SelectTableOptions,
  SingleOptions,
  SliderOptions,
  SpreadsheetOptions,
  TextOptions,
  TypedOptions,
  UrlOptions,
  VideoOptions,
} from "./io-options.ts";
import type {
  AnswersOf,
  DisplayIOPromise,
  ExclusiveIOPromise,
  GroupIOPromise,
  GroupItem,
  InputIOPromise,
  MultipleableIOPromise,
} from "./io-promises.ts";
import type { Day, Time } from "./parts/calendar.ts";
import type { Image } from "./parts/media.ts";
import type { SelectOption } from "./parts/options.ts";

export interface IO {
  input: {
    text(label: string, options?: TextOptions): InputIOPromise<string>;
    email(label: string, options?: TypedOptions): InputIOPromise<string>;
    richText(label: string, options?: TypedOptions): InputIOPromise<string>;
    url(label: string, options?: UrlOptions): InputIOPromise<URL>;
    number(label: string, options?: NumberOptions): InputIOPromise<number>;
    slider(label: string, options: SliderOptions): InputIOPromise<number>;
    boolean(label: string, options?: InputOptions<boolean>): InputIOPromise<boolean>;
    date(label: string, options?: RangeOptions<Day | Date>): InputIOPromise<DateAnswer>;
    time(label: string, options?: RangeOptions<Time>): InputIOPromise<Time>;
    datetime(label: string, options?: RangeOptions<(Day & Time) | Date>): InputIOPromise<DateTimeAnswer>;
    file(label: string, options?: FileOptions): MultipleableIOPromise<UploadedFile>;
  };

  select: {
    single<Option extends SelectOption>(label: string, options: SingleOptions<Option>): InputIOPromise<Option>;
    multiple<Option extends SelectOption>(label: string, options: MultipleOptions<Option>): InputIOPromise<Option[]>;
    table<Row extends object>(label: string, options: SelectTableOptions<Row>): InputIOPromise<Row[]>;
  };

  search<Result>(label: string, options: SearchOptions<Result>): MultipleableIOPromise<Result>;

  confirm(label: string, options?: Helped): ExclusiveIOPromise<boolean>;
  confirmIdentity(label: string, options?: { gracePeriodMs?: number }): ExclusiveIOPromise<boolean>;

  group<Items extends readonly GroupItem[] | readonly [] | Record<string, GroupItem>>(
    items: Items,
    options?: GroupOptions,
  ): GroupIOPromise<AnswersOf<Items>>;

  display: {
    heading(label: string, options?: HeadingOptions): DisplayIOPromise;
    markdown(text: string): DisplayIOPromise;
    html(label: string, options: { html: string }): DisplayIOPromise;
    code(label: string, options: { code: string; language?: string }): DisplayIOPromise;
    link(label: string, options: LinkOptions): DisplayIOPromise;
    object(label: string, options: { data: unknown }): DisplayIOPromise;
    metadata(label: string, options: MetadataOptions): DisplayIOPromise;
    image(label: string, options: Image): DisplayIOPromise;
    video(label: string, options: VideoOptions): DisplayIOPromise;
    // biome-ignore lint/suspicious/noExplicitAny: columns that are written before `getData` cannot know their rows.
    table<Row extends object = any>(label: string, options: DisplayTableOptions<Row>): DisplayIOPromise;
    grid<Row>(label: string, options: GridOptions<Row>): DisplayIOPromise;
  };

  experimental: {
    spreadsheet<const Columns extends SheetColumns>(
      label: string,
      options: SpreadsheetOptions<Columns>,
    ): InputIOPromise<SheetRow<Columns>[]>;
  };
}
