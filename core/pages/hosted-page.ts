import { ADMINS_ONLY, allows } from "../access.ts";
import { readOnly } from "../db/definitions.ts";
import { asQuireError, QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { MINUTE } from "../limits/units.ts";
import { spendRate } from "../rate-limit.ts";
import type { Scope } from "../scope.ts";
import type { Option } from "../view/inputs.ts";
import type { ViewNode } from "../view/nodes.ts";
import type { Theme } from "../view/shell.ts";
import type { Outcome, Submission, Upload, ViewRequest, ViewSource } from "../view/source.ts";
import type { View } from "../view/view.ts";
import type { PlannedBlock } from "./block.ts";
import { type Command, decodeCommand, noSuchCommand } from "./command.ts";
import { once } from "./once.ts";
import type { Page } from "./page-schema.ts";
import type { PagePlan } from "./plan.ts";
import { Visit } from "./visit.ts";

const VISITOR_RATE = { name: "submissions", most: limits.pages.visitorSubmissionsPerMinute, windowMs: MINUTE };

export interface OpenOptions {
  /** Tells apart visitors who are not signed in, for the rate limit: a network address, or a Discord user's id. */
  visitor?: string;
  /** Shown above the page. */
  notice?: ViewNode;
}

/** A page, opened for a viewer whom its access policy has let in. */
export class HostedPage implements ViewSource {
  readonly page: Page;
  /** The ids of the collections that it reads. A change to any other leaves it as it is. */
  readonly collections: string[];
  readonly #scope: Scope;
  readonly #plan: PagePlan;
  readonly #options: OpenOptions;

  constructor(scope: Scope, plan: PagePlan, options: OpenOptions) {
    this.page = plan.page;
    this.collections = [...plan.footprint.reads.keys()];
    this.#scope = scope;
    this.#plan = plan;
    this.#options = options;
  }

  /** The theme to draw it in, given the workspace's. */
  themeOver(inherited: Theme): Theme {
    const { inherit, own } = this.#plan.theme;
    return inherit ? { ...inherited, ...own } : own;
  }

  resolve(request: ViewRequest): Promise<View> {
    return this.#draw(request);
  }

  async perform(request: ViewRequest, submission: Submission): Promise<Outcome> {
    const scope = this.#scope;
    const command = decodeCommand(submission.command);
    const block = this.#blockOf(command);
    if (!scope.viewer) await spendRate(scope, VISITOR_RATE, `${this.page.id} ${this.#options.visitor}`);

    return once(scope, [this.page.id, submission.command, submission.nonce], async (key) => {
      try {
        const outcome = await block.perform?.(new Visit(scope, this.#plan, request, key), command, submission);
        if (!outcome) throw noSuchCommand();
        if (!("node" in outcome)) return outcome;
        const { node, ...refusal } = outcome;
        return { ...refusal, view: await this.#draw(request, node) };
      } catch (error) {
        if (!(error instanceof QuireError) || error.status >= 500 || error.status === 401) throw error;
        return { status: "refused", message: error.message, code: error.code };
      }
    });
  }

  async lookup(request: ViewRequest, lookup: string, query: string): Promise<Option[]> {
    const command = decodeCommand(lookup);
    const options = this.#blockOf(command).lookup?.(new Visit(this.#scope, this.#plan, request), command.name, query);
    if (!options) throw noSuchCommand();
    return options;
  }

  async download(request: ViewRequest, download: string): Promise<Omit<Upload, "bytes">> {
    const file = this.#blockOf(decodeCommand(download)).download?.(new Visit(this.#scope, this.#plan, request));
    if (!file) throw noSuchCommand();
    return file;
  }

  #blockOf(command: Command): PlannedBlock {
    const block = this.#plan.blocks.get(command.block);
    if (!block || block instanceof QuireError) throw noSuchCommand();
    return block;
  }

  /** Every block resolves at once, so that their reads share a round trip. */
  #draw(request: ViewRequest, refusedForm?: ViewNode): Promise<View> {
    const { page } = this.#plan;
    const { notice } = this.#options;
    return readOnly(this.#scope, async (scope) => {
      const visit = new Visit(scope, this.#plan, request);
      const sections = this.#plan.sections.map(async ({ blocks, ...section }) => {
        const nodes = blocks.map((block) =>
          block.id === refusedForm?.id ? refusedForm : this.#resolveBlock(visit, block),
        );
        const shown = (await Promise.all(nodes)).filter((node) => node !== undefined);
        // A section of closed modals is not there, and one named as its page needs no second heading.
        if (shown.length === 0 && (blocks.length > 0 || !section.title)) return [];
        return [{ ...section, title: section.title === page.name ? undefined : section.title, nodes: shown }];
      });
      const [heading, drawn] = await Promise.all([this.#plan.heading(visit), Promise.all(sections)]);
      const above = notice
        ? [{ id: notice.id, kind: "content" as const, layout: "stack" as const, nodes: [notice] }]
        : [];
      return {
        ...heading,
        sections: [...above, ...drawn.flat()],
      };
    });
  }

  /** A block that fails says so in its place, and the rest of the page still shows. */
  async #resolveBlock(visit: Visit, heading: { id: string; title?: string }): Promise<ViewNode | undefined> {
    const block = this.#plan.blocks.get(heading.id);
    const failed = { ...heading, type: "notice", level: "error" } as const;
    if (block instanceof QuireError) {
      // The cause names collections and fields that the page may never have shown.
      const cause = allows(ADMINS_ONLY, visit.scope.viewer) ? block.message : "An admin can see why, and mend it.";
      return { ...failed, message: `This block has an error in its settings. ${cause}` };
    }
    try {
      return await block?.resolve(visit);
    } catch (thrown) {
      const error = asQuireError(thrown);
      if (error.status >= 500) console.error(`Block "${heading.id}" of page "${this.page.slug}" failed:`, thrown);
      return { ...failed, message: `This block could not be shown. ${error.message}` };
    }
  }
}
