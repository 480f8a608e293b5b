import type { Change } from "./change.ts";
import type { Entry } from "./record.ts";

/** What a dry run would have stored. Look-ups by id and references see it, and queries do not. */
export class Unsaved {
  readonly fileIds = new Set<string>();
  /** Null for a record that has been erased. */
  readonly #entries = new Map<string, Entry | null>();

  keep(changes: readonly Change[]): void {
    for (const { after, erases } of changes) this.#entries.set(after.record.id, erases ? null : after);
  }

  /** Changes the stored entries with these ids to what they would be by now. */
  layOver(stored: Map<string, Entry>, ids: readonly string[]): void {
    for (const id of ids) {
      const entry = this.#entries.get(id);
      if (entry) stored.set(id, entry);
      else if (entry === null) stored.delete(id);
    }
  }

  hasRecord(id: string, collectionId: string): boolean {
    const entry = this.#entries.get(id);
    return entry?.collection.id === collectionId && entry.record.status === "active";
  }
}
