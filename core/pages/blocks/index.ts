import type { BlockType } from "../block.ts";
import { actionBar } from "./actions.ts";
import { activityFeed } from "./activity-feed.ts";
import { calendar } from "./calendar.ts";
import { chart } from "./chart.ts";
import { dataHtml } from "./data-html.ts";
import { dataTable } from "./data-table.ts";
import { fieldDisplay } from "./field-display.ts";
import { fieldGroup } from "./field-group.ts";
import { filterBar } from "./filter-bar.ts";
import { image } from "./image.ts";
import { kanban } from "./kanban.ts";
import { markdown } from "./markdown.ts";
import { metricCard } from "./metric-card.ts";
import { modal } from "./modal.ts";
import { progressIndicator } from "./progress-indicator.ts";
import { relatedList } from "./related-list.ts";
import { statGroup } from "./stat-group.ts";
import { staticHtml } from "./static-html.ts";
import { video } from "./video.ts";

export const BLOCK_TYPES = new Map<string, BlockType>([
  ["data-table", dataTable],
  ["field-display", fieldDisplay],
  ["field-group", fieldGroup],
  ["metric-card", metricCard],
  ["stat-group", statGroup],
  ["chart", chart],
  ["activity-feed", activityFeed],
  ["kanban", kanban],
  ["calendar", calendar],
  ["related-list", relatedList],
  ["progress-indicator", progressIndicator],
  ["filter-bar", filterBar],
  ["markdown", markdown],
  ["static-html", staticHtml],
  ["data-html", dataHtml],
  ["image", image],
  ["video", video],
  ["modal", modal],
  ["actions", actionBar],
]);

/** Other names that a definition may use. */
export const BLOCK_ALIASES = new Map([
  ["table", "data-table"],
  ["record-card", "field-display"],
]);
