import type { ProgressNode } from "../../../core/view/nodes.ts";
import type { CommonCtx, LoadingOptions } from "../../../sdk/tools/context.ts";
import { textOf } from "../../../sdk/tools/parts/values.ts";

/** What `ctx.loading` has said since the last step. */
export class Progress {
  readonly loading: CommonCtx["loading"];
  #state: (Omit<LoadingOptions, "title"> & { completed: number }) | undefined;

  constructor(onChange: () => void) {
    const update = async (given: string | LoadingOptions = {}): Promise<void> => {
      const { title, label = title, description, itemsInQueue } = typeof given === "string" ? { label: given } : given;
      const said = Object.entries({ label, description, itemsInQueue }).filter(([, value]) => value !== undefined);
      this.#state = { completed: 0, ...this.#state, ...Object.fromEntries(said) };
      onChange();
    };
    this.loading = {
      update,
      start: (given) => {
        this.clear();
        return update(given);
      },
      completeOne: async () => {
        if (!this.#state?.itemsInQueue) return console.warn("ctx.loading.completeOne() needs itemsInQueue to be set.");
        this.#state.completed++;
        onChange();
      },
    };
  }

  clear(): void {
    this.#state = undefined;
  }

  get node(): ProgressNode {
    const { label, description, itemsInQueue: target, completed = 0 } = this.#state ?? {};
    const counted = target && target > 0 ? { value: Math.min(completed, target), target } : {};
    const told = { title: textOf(label) || "Working…", description: textOf(description) || undefined };
    return { type: "progress", id: "progress", display: "bar", ...told, ...counted };
  }
}
