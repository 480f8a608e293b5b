import { didYouMean } from "../../suggest.ts";
import type { Target } from "../../view/actions.ts";
import { MODAL_PARAM, MODAL_ROW_PARAM } from "../params.ts";
import { wrong } from "../report.ts";
import type { ActionType } from "./action.ts";
import { asksForParams, asParams, planPassedParams } from "./passed-params.ts";

export const CLOSE_MODAL: Target = { type: "params", set: { [MODAL_PARAM]: null, [MODAL_ROW_PARAM]: null } };

export const openModal: ActionType = {
  isLink: true,
  plan(site, planning) {
    const { action, at, block, hasRecord, policy } = site;
    const id = action.targetRef || action.config.modalId || "";
    const modals = planning.blocks.filter(({ type }) => type === "modal").map((modal) => modal.id);
    if (!modals.includes(id)) {
      throw wrong(`${at}.targetRef`, `no modal block on this page has the id "${id}".${didYouMean(id, modals)}`);
    }
    planning.openers.push({
      modal: id,
      source: hasRecord ? block.source : undefined,
      isSingle: block.isSingle,
      policy,
    });
    const paramsOf = planPassedParams({ ...site, hasRecord: hasRecord && asksForParams(action) }, planning, true);
    return {
      label: "Open",
      link: (record) => ({
        type: "params",
        set: { ...asParams(paramsOf(record)), [MODAL_PARAM]: id, [MODAL_ROW_PARAM]: record?.id ?? null },
      }),
    };
  },
};

export const closeModal: ActionType = {
  isLink: true,
  plan: () => ({ label: "Close", link: () => CLOSE_MODAL }),
};
