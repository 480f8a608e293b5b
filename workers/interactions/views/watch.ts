import { limits } from "../../../core/limits/index.ts";
import { isOpen } from "../../../core/tools/schemas.ts";
import { openRun } from "../../tools/index.ts";
import type { Reader } from "./reader.ts";

/** By run: the newest watch in this isolate. A click begins a new one, and the one before it ends. */
const watches = new Map<string, symbol>();

/**
 * Calls `redraw` whenever a run has changed (by its own progress, or by an answer in a browser) until the run ends,
 * `redraw` gives false, or the click's token can no longer edit the message. The next click takes it up again.
 */
export async function watchRun({ scope }: Reader, id: string, redraw: () => Promise<boolean>): Promise<void> {
  const { runRedrawMs, runWaitMs } = limits.views;
  const [run, watch, until] = [openRun(scope, id), Symbol(id), Date.now() + limits.discord.tokenLifeMs];
  const isNewest = (): boolean => watches.get(id) === watch;
  watches.set(id, watch);
  try {
    for (let drawn = 0; Date.now() < until; ) {
      await scheduler.wait(runRedrawMs);
      const state = isNewest() ? await run.changed(drawn, runWaitMs) : undefined;
      if (!state || !isNewest()) return;
      if (state.revision !== drawn && !(await redraw())) return;
      if (!isOpen(state.status)) return;
      drawn = state.revision;
    }
  } finally {
    if (isNewest()) watches.delete(id);
  }
}
