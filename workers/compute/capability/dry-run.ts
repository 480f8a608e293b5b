import type { StoredRecord } from "../../../core/records/index.ts";
import type { Json } from "../../../core/view/json.ts";

/** What a dry run would have done. */
export class DryRun {
  readonly effects: { call: string; details: Json }[] = [];
  /** Records as its writes would have left them, so that it can read and change them again. Null when deleted. */
  readonly records = new Map<string, StoredRecord | null>();

  note(call: string, details: unknown): void {
    this.effects.push({ call, details: details as Json });
  }
}
