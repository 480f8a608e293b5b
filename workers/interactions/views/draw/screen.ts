import type { APIEmbed } from "discord-api-types/v10";
import { limits } from "../../../../core/limits/index.ts";
import type { View } from "../../../../core/view/view.ts";
import { partsOf } from "../../../../core/view/walk.ts";
import type { Audience, Control, IntentOf, Screen, Session } from "../model.ts";
import { drawNode } from "../nodes/index.ts";
import { browserUrlOf } from "../place.ts";
import { inline, plain } from "../text/escape.ts";
import type { Canvas } from "./block.ts";
import { button } from "./buttons.ts";
import { filterButtons, filterSelects, ignoredFilters, narrowedBy, searchButtons, sortSelects } from "./narrowing.ts";
import { pagingButtons, positionText } from "./paging.ts";
import { pickersOf } from "./pickers.ts";
import { rowsOf } from "./rows.ts";
import { type Scene, sceneOf } from "./scene.ts";
import { type Sheet, sheetsOf } from "./sheets.ts";

const { embedTitleLength } = limits.discord;
const { descriptionLength } = limits.views;

const COLORS = { usual: 0x5865f2, success: 0x23a55a, error: 0xda373c };
const FLASH_MARKS = { success: "✅", error: "⚠️" };

export interface Setting {
  workspace: string;
  origin: string;
  timeZone: string;
  audience: Audience;
  isRun: boolean;
}

/** Any view as one message. It reads nothing and changes nothing. */
export function drawScreen(view: View, session: Session, setting: Setting): Screen {
  if (session.question) return questionScreen(session.question, session);
  const { place, locale, draft } = session;
  const browserUrl = browserUrlOf(place, setting);
  const draw: Canvas["draw"] = (node) => drawNode(node, canvas);
  const canvas: Canvas = { ...setting, locale, browserUrl, title: view.title, draft, draw };
  const scene = sceneOf(view, place, canvas);

  const listing = scene.lead?.listing ?? {};
  const filters = scene.blocks.flatMap((block) =>
    block === scene.lead || !block.listing ? (block.filters ?? []) : [],
  );
  const pagers = partsOf(view).flatMap((part) => ("pager" in part && part.pager ? [part.pager.param] : []));
  const header = headerOf(scene, session, [narrowedBy(filters, listing.search), ignoredFilters(filters, place.params)]);
  const sheets = sheetsOf({ ...header, url: browserUrl }, scene.blocks);
  const sheet = sheetAt(sheets, scene, session, setting);
  const where = { sheet: sheets.indexOf(sheet), sheets: sheets.length, listing };

  const asking = scene.blocks.filter(({ isAsking }) => isAsking);
  const answers = [
    ...[...sheet.blocks].flatMap(([block, items]) => block.choose?.(items) ?? []),
    ...asking.flatMap((block) => block.controls),
  ];
  const controls = [
    ...pickersOf(sheet),
    ...sortSelects(listing, pagers),
    ...filterSelects(filters, pagers),
    ...scene.blocks.flatMap((block) => (block.isAsking ? [] : block.controls)),
    ...scene.controls,
    ...filterButtons(filters, listing.search, pagers, setting.audience),
    ...(view.busy ? [button("Refresh", { type: "look" })] : []),
    ...(setting.audience === "private" ? [] : [button("My view", { type: "own" })]),
  ];
  const back = scene.close ?? (session.trail.length > 0 ? { type: "back" } : undefined);
  const navigation = [
    ...(back ? [button("Back", back)] : []),
    ...pagingButtons(where),
    ...searchButtons(listing.search, pagers, setting.audience),
  ];
  const footer = [...(setting.audience === "board" ? ["Live"] : []), ...positionText(where, locale)];
  return {
    embeds: withFooter(sheet.embeds, footer),
    rows: rowsOf([answers, controls], navigation, { sheet: where.sheet, tray: place.tray }),
  };
}

function headerOf({ title, description }: Scene, { flash }: Session, narrowing: (string | undefined)[]): APIEmbed {
  const lines = [
    flash && `${FLASH_MARKS[flash.level]} **${inline(flash.text, descriptionLength)}**`,
    description && inline(description, descriptionLength),
    ...narrowing,
  ];
  return {
    title: inline(title, embedTitleLength),
    description: lines.filter(Boolean).join("\n") || undefined,
    color: COLORS[flash?.level ?? "usual"],
  };
}

/** A view is read from its start, but a run and a half-filled form from where they have got to. */
function sheetAt(sheets: [Sheet, ...Sheet[]], { blocks }: Scene, { place, draft }: Session, { isRun }: Setting): Sheet {
  if (place.sheet !== undefined) return sheets.at(Math.min(place.sheet, sheets.length - 1)) ?? sheets[0];
  const newest = isRun ? blocks.findLast(({ entries }) => entries.length > 0) : undefined;
  const current = newest ?? blocks.find(({ id }) => id === draft?.form.id);
  return sheets.find((sheet) => current && sheet.blocks.has(current)) ?? sheets[0];
}

function withFooter(embeds: APIEmbed[], said: string[]): APIEmbed[] {
  if (said.length === 0) return embeds;
  return embeds.with(-1, { ...embeds.at(-1), footer: { text: plain(said.join(" · "), descriptionLength) } });
}

function questionScreen({ confirmation, isDangerous, confirmed }: IntentOf<"confirm">, { place }: Session): Screen {
  const { title, message, confirmLabel = "Confirm" } = confirmation;
  return noticeScreen(title, message, [
    button(confirmLabel, confirmed, { style: isDangerous ? "danger" : "primary" }),
    button("Cancel", { type: "look", sheet: place.sheet }),
  ]);
}

/** A few words in place of a view. */
export function noticeScreen(title: string, message?: string, controls: Control[] = []): Screen {
  const description = message && inline(message, limits.views.entryLength);
  return { embeds: [{ title: inline(title, embedTitleLength), description }], rows: rowsOf([controls], [], {}) };
}
