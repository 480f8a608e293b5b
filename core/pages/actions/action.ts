import type { AccessPolicy } from "../../access.ts";
import type { JsonObject } from "../../json.ts";
import type { StoredRecord } from "../../records/index.ts";
import type { Confirmation, Target } from "../../view/actions.ts";
import type { Outcome } from "../../view/source.ts";
import type { Block, Planning } from "../block.ts";
import type { ActionDefinition } from "../definition/action.ts";
import type { Field } from "../sources/fields.ts";
import type { Visit } from "../visit.ts";

/** An action as its author wrote it, and where it stands. */
export interface ActionSite {
  action: ActionDefinition;
  at: string;
  block: Block<unknown>;
  /** The fields that its block shows. */
  shown: readonly Field[];
  /** It is offered for a record: a row, a card, or the one that its block is about. */
  hasRecord: boolean;
  submitsForm: boolean;
  policy: AccessPolicy;
}

/** What an action is run with. The record has been found within its block's reach. */
export interface Subject {
  record?: StoredRecord;
  /** A form's values, parsed. */
  input?: JsonObject;
}

interface Defaults {
  label: string;
  style?: "primary" | "danger";
  confirm?: Confirmation;
}

export type Effect = Defaults &
  ({ link(record: StoredRecord | undefined): Target } | { run(visit: Visit, subject: Subject): Promise<Outcome> });

export interface ActionType {
  /** On a list it belongs to each row, even when its author calls it a button. */
  needsRecord?: true;
  /** Choosing a row may do it unasked: it only leads somewhere. */
  isLink?: true;
  plan(site: ActionSite, planning: Planning): Effect | Promise<Effect>;
}
