export { BLOCK_TYPES } from "./blocks/index.ts";
export { defaultDefinition } from "./definition/defaults.ts";
export type { HostedPage } from "./hosted-page.ts";
export { openDefinition, openHostedPage, openPreview } from "./open.ts";
export type { Page } from "./page-schema.ts";
export { getPage, listPages } from "./pages.ts";
export { loadShell } from "./shell.ts";
