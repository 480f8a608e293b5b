import { didYouMean } from "../../suggest.ts";
import type { Outcome } from "../../view/source.ts";
import type { Planning } from "../block.ts";
import { findPage, listPages } from "../pages.ts";
import { wrong } from "../report.ts";
import type { ActionSite } from "./action.ts";

export function targetOf({ action, at }: ActionSite, what: string): string {
  if (action.targetRef) return action.targetRef;
  throw wrong(`${at}.targetRef`, `is required: name the ${what}.`);
}

/** A page that does not exist is only a warning, since two pages may link to each other. */
export async function slugOfPage({ scope, report }: Planning, ref: string, at: string): Promise<string> {
  const pages = await listPages(scope);
  const page = findPage(pages, ref);
  const slugs = pages.map(({ slug }) => slug);
  if (!page) report.warn("MISSING_PAGE", at, `there is no page "${ref}" yet.${didYouMean(ref, slugs)}`);
  return page?.slug ?? ref;
}

/** How an action says that it has worked, and where it leads afterwards. */
export async function planSuccess(
  { action: { config }, at }: ActionSite,
  planning: Planning,
): Promise<(message: string, recordId?: string) => Outcome> {
  const slug = config.redirectTo && (await slugOfPage(planning, config.redirectTo, `${at}.config.redirectTo`));
  const showsRecord = slug && findPage(await listPages(planning.scope), slug)?.pageType === "detail";
  return (message, id) => ({
    status: "done",
    message: config.successMessage ?? message,
    goTo: slug ? { type: "page", slug, params: showsRecord && id ? { id } : undefined } : undefined,
  });
}
