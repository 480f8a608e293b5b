import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Size {
  records: number;
  /** For work of a few milliseconds. */
  rounds: number;
  /** For work that scans a table. */
  scans: number;
  /** For work that starts an isolate. */
  isolates: number;
  /** For work that starts the runtime. */
  starts: number;
}

export interface Row {
  title: string;
  /** Gives its figures as Markdown. */
  run(lab: Lab): Promise<string>;
}

/** What one row has started. Rows share nothing, so that a row's figures are the same alone as among others. */
export class Lab {
  readonly size: Size;
  /** Where to write a CPU profile of Quire's part in the row, if one is wanted. */
  readonly profile: string | undefined;
  readonly #root = mkdtempSync(join(tmpdir(), "quire-bench-"));
  readonly #stops: (() => unknown)[] = [];
  readonly #erase = (): void => rmSync(this.#root, { recursive: true, force: true, maxRetries: 3 });

  constructor(size: Size, profile?: string) {
    this.size = size;
    this.profile = profile;
    process.on("exit", this.#erase);
  }

  folder(): string {
    return mkdtempSync(join(this.#root, "state-"));
  }

  onClose(stop: () => unknown): void {
    this.#stops.push(stop);
  }

  async close(): Promise<void> {
    for (const stop of this.#stops.splice(0).reverse()) await stop();
    process.off("exit", this.#erase);
    this.#erase();
  }
}
