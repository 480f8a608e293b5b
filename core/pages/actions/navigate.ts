import { findPage, listPages } from "../pages.ts";
import type { ActionType } from "./action.ts";
import { asksForParams, asParams, planPassedParams } from "./passed-params.ts";
import { slugOfPage, targetOf } from "./targets.ts";

export const navigateToPage: ActionType = {
  isLink: true,
  async plan(site, planning) {
    const slug = await slugOfPage(planning, targetOf(site, "page"), `${site.at}.targetRef`);
    const { pageType } = findPage(await listPages(planning.scope), slug) ?? {};
    // From a record's own page, "All orders" needs no id.
    const isWayBack = site.block.isSingle && (pageType === "list" || pageType === "dashboard");
    const hasRecord = site.hasRecord && (asksForParams(site.action) || !isWayBack);
    const paramsOf = planPassedParams({ ...site, hasRecord }, planning, true);
    return { label: "Open", link: (record) => ({ type: "page", slug, params: asParams(paramsOf(record)) }) };
  },
};

export const navigateToTool: ActionType = {
  isLink: true,
  plan(site, planning) {
    const route = targetOf(site, "tool's route");
    const paramsOf = planPassedParams(site, planning, true);
    return { label: "Open", link: (record) => ({ type: "tool", route, params: asParams(paramsOf(record)) }) };
  },
};
