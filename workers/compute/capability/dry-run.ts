import type { Json } from "../../../core/json.ts";
import { Unsaved } from "../../../core/records/unsaved.ts";

/** What a dry run would have done. */
export class DryRun {
  readonly effects: { call: string; details: Json }[] = [];
  readonly unsaved = new Unsaved();

  note(call: string, details: unknown): void {
    this.effects.push({ call, details: details as Json });
  }
}
