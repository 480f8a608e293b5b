// What a workspace's coordinator does at each alarm.
import { markCutOffRuns, overdueRuns, pruneRuns } from "../../../core/functions/upkeep.ts";
import { limits } from "../../../core/limits/index.ts";
import { expireRecords } from "../../../core/records/expiry.ts";
import type { Scope } from "../../../core/scope.ts";
import { fireSchedules } from "../../../core/triggers/fire-schedules.ts";
import { systemViewer } from "../../../core/viewer.ts";
import { createScope } from "../../scope.ts";
import { asOneRequest } from "../sandbox/invoke.ts";
import { deliverRun } from "./queued.ts";

type Home = Pick<Scope, "workspace" | "origin">;

/** Each gives the time by which it should be done again, if it has one. */
const CHORES: ((scope: Scope) => Promise<unknown>)[] = [fireSchedules, markCutOffRuns, pruneRuns, expireRecords];

function scopeAt({ workspace, origin }: Home): Scope {
  return createScope({ workspace, origin, viewer: systemViewer("coordinator") });
}

function logFailure(error: unknown): void {
  console.error("The coordinator's upkeep failed:", error);
}

/** Gives the time at which there will be more to do. One chore's failure does not hold up the others. */
export async function doUpkeep(home: Home): Promise<number> {
  const scope = scopeAt(home);
  const times = await Promise.all(CHORES.map((chore) => chore(scope).catch(logFailure)));
  return Math.min(...times.filter((time) => typeof time === "number"));
}

/** Runs what has been pending since before `time`: the Queue lost it, is late with it, or found the workspace full. */
export async function sweepPendingRuns(home: Home, time: number): Promise<void> {
  const deliverAll = async (ids: Iterable<string>): Promise<boolean> => {
    for (const id of ids) if (!(await deliverRun(home.workspace, id).catch(logFailure))) return false;
    return true;
  };
  try {
    for (let mayBeMore = true; mayBeMore; ) {
      const ids = await overdueRuns(scopeAt(home), time);
      const shared = ids.values();
      const lanes = asOneRequest(() =>
        Array.from({ length: limits.functions.isolatesPerRequest }, () => deliverAll(shared)),
      );
      mayBeMore = (await Promise.all(lanes)).every(Boolean) && ids.length === limits.functions.sweepRuns;
    }
  } catch (error) {
    logFailure(error);
  }
}
