import type * as z from "zod";
import type { AccessPolicy } from "../access.ts";
import type { Scope } from "../scope.ts";
import type { Option } from "../view/inputs.ts";
import type { ViewNode } from "../view/nodes.ts";
import type { Outcome, Submission, Upload } from "../view/source.ts";
import type { Command } from "./command.ts";
import type { ActionDefinition } from "./definition/action.ts";
import type { PlannedFilter } from "./filters.ts";
import type { Footprint } from "./footprint.ts";
import type { Page } from "./page-schema.ts";
import type { ParamNames } from "./params.ts";
import { type Report, wrong } from "./report.ts";
import type { Source } from "./sources/source.ts";
import type { Visit } from "./visit.ts";

export interface Opener {
  modal: string;
  /** Where the record that it opens the modal for comes from, if there is one. */
  source?: Source;
  isSingle: boolean;
  policy: AccessPolicy;
}

/** What the blocks of one page share while it is planned. */
export interface Planning {
  scope: Scope;
  page: Page;
  report: Report;
  footprint: Footprint;
  params: ParamNames;
  /** The filter bars add theirs. */
  filters: PlannedFilter[];
  /** Each `open-modal` action adds itself. Modals are planned last. */
  openers: Opener[];
  blocks: Block<unknown>[];
  primary?: Source;
}

/** A block as its author wrote it, parsed, with its data source checked. */
export interface Block<Config> {
  id: string;
  /** Its path in the definition. */
  at: string;
  type: string;
  title?: string;
  description?: string;
  config: Config;
  source?: Source;
  /** It is about one record, not many. */
  isSingle: boolean;
  actions: ActionDefinition[];
  /** Who gets to see it, when that is not everyone who may open the page. */
  policy?: AccessPolicy;
}

/** A submission that was refused, with the form to show in place of the block. */
export interface RefusedForm extends Extract<Outcome, { status: "refused" }> {
  node: ViewNode;
}

/** A block that is ready to be drawn. Requests share it, so it holds nothing of any one of them. */
export interface PlannedBlock {
  /** `undefined` when there is nothing to draw, as for a closed modal. */
  resolve(visit: Visit): Promise<ViewNode | undefined>;
  perform?(visit: Visit, command: Command, submission: Submission): Promise<Outcome | RefusedForm>;
  lookup?(visit: Visit, field: string, query: string): Promise<Option[]>;
  download?(visit: Visit): Promise<Omit<Upload, "bytes">>;
}

export interface BlockType<Schema extends z.ZodObject = z.ZodObject> {
  summary: string;
  config: Schema;
  /**
   * What it reads unless its data source's `mode` says otherwise. With no data source,
   * a block that reads a `record` takes the page's.
   */
  reads: "list" | "record" | "figures" | "nothing";
  /** Checks the block against its collection, once for each version, and refuses what is wrong. */
  plan(block: Block<z.output<Schema>>, planning: Planning): PlannedBlock | Promise<PlannedBlock>;
}

/** Types `plan` from the block's schema. */
export function blockType<Schema extends z.ZodObject>(type: BlockType<Schema>): BlockType<Schema> {
  return type;
}

export function sourceOf(block: Block<unknown>): Source {
  if (block.source) return block.source;
  const example = '{"type": "structure", "ref": "<collection>"}';
  throw wrong(`${block.at}.dataSource`, `is required for a ${block.type} block. Add ${example}.`);
}

export function headingOf({ id, title, description }: Block<unknown>): Pick<ViewNode, "id" | "title" | "description"> {
  return { id, title, description };
}

/** Stands in for a block whose one record is missing or out of reach. */
export function noRecord(block: Block<unknown>): ViewNode {
  const message = "No record was found. The link may be incomplete, or the record may have been deleted.";
  return { ...headingOf(block), type: "notice", level: "info", message };
}
