import { QuireError } from "../../../core/errors.ts";
import type { StoredRecord } from "../../../core/records/index.ts";
import type { Json } from "../../../core/view/json.ts";

/** What a dry run would have done. */
export class DryRun {
  readonly effects: { call: string; details: Json }[] = [];
  /** Records as its writes would have left them, so that it can fetch and change them again. Null when deleted. */
  readonly records = new Map<string, StoredRecord | null>();

  note(call: string, details: unknown): void {
    this.effects.push({ call, details: details as Json });
  }

  recall(id: string): StoredRecord | undefined {
    const record = this.records.get(id);
    if (record === null) throw new QuireError("NOT_FOUND", `There is no record "${id}".`);
    return record;
  }
}
