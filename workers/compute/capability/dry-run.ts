import { Unsaved } from "../../../core/records/unsaved.ts";
import type { Json } from "../../../core/view/json.ts";

/** What a dry run would have done. */
export class DryRun {
  readonly effects: { call: string; details: Json }[] = [];
  readonly unsaved = new Unsaved();

  note(call: string, details: unknown): void {
    this.effects.push({ call, details: details as Json });
  }
}
