import { type AccessPolicy, allows, requireAccess } from "../../access.ts";
import { invalid } from "../../errors.ts";
import type { StoredRecord } from "../../records/index.ts";
import type { Action, Confirmation } from "../../view/actions.ts";
import type { Outcome } from "../../view/source.ts";
import type { Block, Planning } from "../block.ts";
import { type Command, encodeCommand, noSuchCommand } from "../command.ts";
import { type ActionDefinition, actionSchema } from "../definition/action.ts";
import { repeatedIds } from "../definition/outline.ts";
import type { Field } from "../sources/fields.ts";
import { outOfReach, readOne } from "../sources/read.ts";
import type { Visit } from "../visit.ts";
import type { ActionType, Effect, Subject } from "./action.ts";
import { closeModal, openModal } from "./modal.ts";
import { navigateToPage, navigateToTool } from "./navigate.ts";
import { enqueueJob, executeFunction, invokeTrigger } from "./run.ts";
import { create, remove, update } from "./write.ts";

const ACTION_TYPES: Record<ActionDefinition["type"], ActionType> = {
  "navigate-to-page": navigateToPage,
  "navigate-to-tool": navigateToTool,
  "create-record": create,
  "update-record": update,
  "delete-record": remove,
  "invoke-trigger": invokeTrigger,
  "enqueue-job": enqueueJob,
  "execute-function": executeFunction,
  "open-modal": openModal,
  "close-modal": closeModal,
};

/** What a block has for actions to work on: many records, one, a form's values, or none of these. */
export type Host = "list" | "record" | "form" | "plain";

type Place = "row-click" | "row" | "block" | "submit";

export interface PlannedAction {
  id: string;
  type: ActionDefinition["type"];
  place: Place;
  hasRecord: boolean;
  effect: Effect;
  policy: AccessPolicy;
  look: { label: string; style?: Action["style"] };
  confirm?: Confirmation;
}

export async function planActions(
  block: Block<unknown>,
  planning: Planning,
  host: Host,
  shown: readonly Field[] = [],
): Promise<BlockActions> {
  const sites = block.actions.map((action, index) => ({
    action,
    id: action.id ?? `${action.type}-${index + 1}`,
    at: `${block.at}.actions[${index}]`,
  }));
  const repeats = repeatedIds(sites);
  if (repeats.length > 0) throw invalid(...repeats);

  const planned: PlannedAction[] = [];
  for (const { action, id, at } of sites) {
    planning.report.warnOfUnknown(action, actionSchema.shape, at);
    planning.report.warnOfUnknown(action.config, actionSchema.shape.config.unwrap().shape, `${at}.config`);
    const wanted = placeOf(action, host);
    const place = wanted === "row-click" && planned.some((other) => other.place === wanted) ? "row" : wanted;
    const hasRecord = host === "list" ? place !== "block" : host !== "plain" && block.isSingle && !!block.source;
    const { requiredRoles, style } = action.config;
    const policy = (!requiredRoles && block.policy) || policyOf(requiredRoles);
    const site = { action, at, block, shown, hasRecord, policy, submitsForm: place === "submit" };
    const effect = await ACTION_TYPES[action.type].plan(site, planning);
    const look = { label: action.label || effect.label, style: style ?? effect.style };
    planned.push({ id, type: action.type, place, hasRecord, effect, policy, look, confirm: confirmOf(action, effect) });
  }
  return new BlockActions(block, planned);
}

/** Who may act, among those whom the page lets in. */
export function policyOf(requiredRoles: string[] | undefined): AccessPolicy {
  return requiredRoles ? { accessMode: "role-gated", requiredRoles } : { accessMode: "public" };
}

export function submitsForm(action: ActionDefinition): boolean {
  return placeOf(action, "form") === "submit";
}

function placeOf({ type, activation, paramConfig, config }: ActionDefinition, host: Host): Place {
  const { isLink, needsRecord } = ACTION_TYPES[type];
  if (host === "form") {
    const writesForm = type === "create-record" || type === "update-record";
    return writesForm || !(isLink || needsRecord || activation === "button") ? "submit" : "block";
  }
  if (host !== "list") return "block";
  if (activation === "button") return needsRecord || paramConfig || config.paramConfig ? "row" : "block";
  // A stray click on a row must not delete it or run something, unless its author asked for exactly that.
  return activation === "row-click" || (!activation && isLink) ? "row-click" : "row";
}

function confirmOf({ label, config: { confirm } }: ActionDefinition, effect: Effect): Confirmation | undefined {
  if (confirm === false) return undefined;
  if (confirm === undefined) return effect.confirm;
  const usual = effect.confirm ?? { title: `${label || effect.label}?`, confirmLabel: label };
  return { ...usual, ...(typeof confirm === "string" ? { message: confirm } : confirm === true ? {} : confirm) };
}

/** One block's actions: what to offer a viewer, and what to do when one comes back. */
export class BlockActions {
  readonly #block: Block<unknown>;
  readonly all: readonly PlannedAction[];

  constructor(block: Block<unknown>, all: PlannedAction[]) {
    this.#block = block;
    this.all = all;
  }

  /** The buttons of the block itself. Those that work on its record are left out when there is none. */
  buttons(visit: Visit, record?: StoredRecord): Action[] {
    const usable = this.at("block").filter(({ hasRecord, type }) => record || !hasRecord || type === "close-modal");
    return this.offer(visit, usable, record);
  }

  forRow(visit: Visit, record: StoredRecord): { open?: Action; actions: Action[] } {
    const [open] = this.offer(visit, this.at("row-click"), record);
    return { open, actions: this.offer(visit, this.at("row"), record) };
  }

  at(place: Place): PlannedAction[] {
    return this.all.filter((action) => action.place === place);
  }

  offer(visit: Visit, actions: readonly PlannedAction[], record?: StoredRecord): Action[] {
    return actions
      .filter(({ policy }) => allows(policy, visit.scope.viewer))
      .map(({ id, effect, look, confirm, hasRecord }) => {
        const subject = hasRecord ? record : undefined;
        if ("link" in effect) return { type: "link", ...look, to: effect.link(subject) };
        const command = encodeCommand({ block: this.#block.id, name: id, record: subject?.id });
        return { type: "command", ...look, confirm, command };
      });
  }

  /** The action that a command names, if this viewer may run it. */
  admit(visit: Visit, command: Command): PlannedAction & { run(subject: Subject): Promise<Outcome> } {
    const action = this.all.find(({ id }) => id === command.name);
    const effect = action?.effect;
    if (!action || !effect || !("run" in effect)) throw noSuchCommand();
    requireAccess(action.policy, visit.scope.viewer);
    return { ...action, run: (subject) => effect.run(visit, subject) };
  }

  /** The record that a command names, read again through the block's source. */
  async recordOf(visit: Visit, command: Command): Promise<StoredRecord> {
    const { source, isSingle } = this.#block;
    const found = source && command.record && (await readOne(visit, source, isSingle ? {} : { id: command.record }));
    if (!found || found.record.id !== command.record) throw outOfReach();
    return found.record;
  }

  readonly perform = async (visit: Visit, command: Command): Promise<Outcome> => {
    const action = this.admit(visit, command);
    return action.run({ record: action.hasRecord ? await this.recordOf(visit, command) : undefined });
  };
}
