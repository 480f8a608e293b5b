import { own } from "../json.ts";
import type { StoredRecord } from "../records/index.ts";
import type { Scope } from "../scope.ts";
import type { ViewRequest } from "../view/source.ts";
import { conditionOf, fieldOn, type PlannedFilter } from "./filters.ts";
import type { PagePlan } from "./plan.ts";
import { allOf } from "./sources/reach.ts";
import { readOne } from "./sources/read.ts";
import type { Source, Where } from "./sources/source.ts";

/** One look at a page, by one viewer. Blocks get from it all that differs between requests. */
export class Visit {
  readonly scope: Scope;
  readonly request: ViewRequest;
  /** Where the page's own record comes from, if it has one. */
  readonly primary: Source | undefined;
  /** Names the submission that is being performed. A repeat has the same one. */
  readonly submissionKey: string | undefined;
  readonly #filters: readonly PlannedFilter[];
  #primaryRecord: Promise<StoredRecord | undefined> | undefined;

  constructor(scope: Scope, plan: PagePlan, request: ViewRequest, submissionKey?: string) {
    this.submissionKey = submissionKey;
    this.scope = scope;
    this.request = request;
    this.primary = plan.primary;
    this.#filters = plan.filters;
  }

  /** The empty string when it is missing. */
  param(name: string): string {
    return own(this.request.params, name) ?? "";
  }

  primaryRecord(): Promise<StoredRecord | undefined> {
    this.#primaryRecord ??= this.primary && readOne(this, this.primary).then((found) => found?.record);
    return this.#primaryRecord ?? Promise.resolve(undefined);
  }

  /** Those of the filter bars' filters that act on a source. */
  filtersOn(source: Source): PlannedFilter[] {
    return this.#filters.flatMap((filter) => {
      const field = fieldOn(source, filter);
      return field ? [{ ...filter, field }] : [];
    });
  }

  /** What the reader has chosen in the filter bars, as a condition on a source. */
  filtered(source: Source): Where {
    return allOf(...this.filtersOn(source).map((filter) => conditionOf(this, filter)));
  }
}
