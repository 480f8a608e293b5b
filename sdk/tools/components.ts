import type { Component } from "./component.ts";
import { code } from "./displays/code.ts";
import { grid } from "./displays/grid.ts";
import { heading } from "./displays/heading.ts";
import { html } from "./displays/html.ts";
import { image } from "./displays/image.ts";
import { link } from "./displays/link.ts";
import { markdown } from "./displays/markdown.ts";
import { metadata } from "./displays/metadata.ts";
import { object } from "./displays/object.ts";
import { table } from "./displays/table.ts";
import { video } from "./displays/video.ts";
import { boolean } from "./inputs/boolean.ts";
import { confirm } from "./inputs/confirm.ts";
import { confirmIdentity } from "./inputs/confirm-identity.ts";
import { date } from "./inputs/date.ts";
import { datetime } from "./inputs/datetime.ts";
import { email } from "./inputs/email.ts";
import { file } from "./inputs/file.ts";
import { number } from "./inputs/number.ts";
import { richText } from "./inputs/rich-text.ts";
import { search } from "./inputs/search.ts";
import { selectMultiple } from "./inputs/select-multiple.ts";
import { selectSingle } from "./inputs/select-single.ts";
import { selectTable } from "./inputs/select-table.ts";
import { slider } from "./inputs/slider.ts";
import { spreadsheet } from "./inputs/spreadsheet.ts";
import { text } from "./inputs/text.ts";
import { time } from "./inputs/time.ts";
import { url } from "./inputs/url.ts";

/** Every input and display, by where it is found on `io`. */
export const COMPONENTS = {
  io: { search, confirm, confirmIdentity },
  input: { text, email, richText, url, number, slider, boolean, date, time, datetime, file },
  select: { single: selectSingle, multiple: selectMultiple, table: selectTable },
  display: { heading, markdown, html, code, link, object, metadata, image, video, table, grid },
  experimental: { spreadsheet },
} satisfies Record<string, Record<string, Component>>;
