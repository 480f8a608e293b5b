import { validate } from "../../../core/validate.ts";
import type { Target } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { ViewRequest, ViewSource } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import type { Display, Download, MaybePromise } from "../../../sdk/tools/component.ts";
import type { Handling, PageCtx } from "../../../sdk/tools/context.ts";
import { IntervalError } from "../../../sdk/tools/errors.ts";
import { io } from "../../../sdk/tools/io.ts";
import { IOCall } from "../../../sdk/tools/io-call.ts";
import { Layout } from "../../../sdk/tools/layout.ts";
import { evaluate } from "../../../sdk/tools/parts/lazy.ts";
import { buttonsSchema, toActions } from "../../../sdk/tools/parts/links.ts";
import { textOf } from "../../../sdk/tools/parts/values.ts";
import { prepare } from "../../../sdk/tools/prompt.ts";
import type { Page } from "../../../sdk/tools/routes.ts";
import {
  describeError,
  type Facts,
  factsOf,
  readParams,
  redirectTarget,
  reportError,
  runAppCode,
} from "../handling.ts";
import { breadcrumbsTo, placeIn, type Site } from "../site.ts";
import type { Entry } from "../trees/entries.ts";
import { routeCards } from "./index-page.ts";
import { errorNotice, notHere, sectionsOf, sourceOf } from "./parts.ts";

const ONLY_DISPLAYS = "A page only shows things: put io.display calls, not awaited, in its Layout's children.";

function displayOf(child: unknown): Display {
  const [element] = child instanceof IOCall && !child.prompt.isGroup ? child.prompt.elements : [];
  const part = element && prepare(element);
  if (!part || !("display" in part)) throw new IntervalError(ONLY_DISPLAYS);
  return part.display;
}

function childrenOf({ metadata, children }: Layout): unknown[] {
  const figures = metadata ? [io.display.metadata("", { layout: "card", data: metadata })] : [];
  return [...figures, ...[children ?? []].flat()].filter(Boolean);
}

/** One look at a page: its handler runs once for it. */
class PageVisit implements Handling {
  readonly ctx: PageCtx;
  readonly #site: Site;
  readonly #entry: Entry;
  readonly #page: Page;
  readonly #request: ViewRequest;
  #goTo: Target | undefined;

  constructor(site: Site, entry: Entry, request: ViewRequest, facts: Facts) {
    this.#site = site;
    this.#entry = entry;
    this.#page = entry.definition as Page;
    this.#request = request;
    // A page arrives whole, so nobody is watching its progress.
    const unseen = (): Promise<void> => Promise.resolve();
    this.ctx = {
      ...facts,
      page: { slug: entry.route },
      loading: { start: unseen, update: unseen, completeOne: unseen },
      redirect: async (link) => {
        this.#goTo = redirectTarget(site, link);
      },
    };
  }

  ask(): Promise<never> {
    return Promise.reject(new IntervalError(ONLY_DISPLAYS));
  }

  async view(): Promise<View> {
    const problems: ViewNode[] = [];
    const part = <Result>(name: string, work: () => MaybePromise<Result>): Promise<Result | undefined> =>
      this.#attempt(name, work, problems);
    const plain = {
      title: this.#entry.name,
      description: this.#page.description,
      breadcrumbs: this.#entry.route ? breadcrumbsTo(this.#site, this.#entry) : undefined,
    };

    const layout = await part("page", () => this.#layout());
    if (this.#goTo) return { ...plain, sections: [], goTo: this.#goTo };
    if (!layout) {
      return { ...plain, sections: sectionsOf(problems.length > 0 ? problems : [routeCards(this.#site, this.#entry)]) };
    }
    const [title, description, buttons = [], children] = await Promise.all([
      part("title", async () => textOf(await evaluate(layout.title))),
      part("description", async () => textOf(await evaluate(layout.description))),
      part("menu", () => validate(buttonsSchema, layout.menuItems ?? [], "menuItems")),
      Promise.all(childrenOf(layout).map((child, index) => this.#drawChild(child, `io${index}`))),
    ]);
    return {
      ...plain,
      title: title || plain.title,
      description: description || plain.description,
      actions: toActions(buttons, placeIn(this.#site, "", {})),
      sections: sectionsOf([...problems, ...children.flat()]),
      goTo: this.#goTo,
    };
  }

  async download(id: string): Promise<Download> {
    const layout = await this.#attempt("page", () => this.#layout(), []);
    const children = layout && !this.#goTo ? childrenOf(layout) : [];
    const child = children.find((_, index) => `io${index}` === id);
    const file = child ? displayOf(child).download?.(placeIn(this.#site, id, this.#request.params)) : undefined;
    if (!file) throw notHere("download");
    return file;
  }

  async #layout(): Promise<Layout | undefined> {
    const layout = await this.#page.handler?.(io.display, this.ctx);
    if (layout instanceof Layout) return layout;
    if (layout === undefined || layout === null) return undefined;
    throw new IntervalError("A page's handler returns `new Layout({ ... })`, or nothing to list its routes.");
  }

  async #drawChild(child: unknown, id: string): Promise<ViewNode[]> {
    const problems: ViewNode[] = [];
    const place = placeIn(this.#site, id, this.#request.params);
    const drawn = await this.#attempt("children", () => displayOf(child).draw(place), problems, id);
    return [drawn ?? problems].flat();
  }

  /** A part that fails leaves a notice, and the rest of the page still shows. */
  async #attempt<Result>(
    part: string,
    work: () => MaybePromise<Result>,
    problems: ViewNode[],
    id = part,
  ): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      const title = part === "page" ? "This page could not be shown" : `An error in this page's ${part}`;
      problems.push(errorNotice(id, title, describeError(error)));
      await reportError(this.#site, this.ctx, { error, route: this.#entry.route, routeDefinition: this.#page });
      return undefined;
    }
  }
}

export function pageSource(site: Site, entry: Entry): ViewSource {
  async function visit<Result>(request: ViewRequest, work: (page: PageVisit) => Promise<Result>): Promise<Result> {
    const facts = await factsOf(site, readParams(request.params), request.timeZone);
    const page = new PageVisit(site, entry, request, facts);
    return runAppCode(site, page, () => work(page));
  }
  return sourceOf({
    resolve: (request) => visit(request, (page) => page.view()),
    download: (request, id) => visit(request, (page) => page.download(id)),
  });
}
