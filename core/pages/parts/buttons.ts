import type { ViewNode } from "../../view/nodes.ts";
import { planActions } from "../actions/index.ts";
import type { Block, PlannedBlock, Planning } from "../block.ts";
import type { Visit } from "../visit.ts";

/** A block that has no records to act on: its actions, if it has any, are buttons beside its title. */
export async function withButtons(
  block: Block<unknown>,
  planning: Planning,
  resolve: (visit: Visit) => ViewNode | Promise<ViewNode>,
): Promise<PlannedBlock> {
  const actions = await planActions(block, planning, "plain");
  return {
    resolve: async (visit) => ({ ...(await resolve(visit)), actions: actions.buttons(visit) }),
    perform: actions.perform,
  };
}
