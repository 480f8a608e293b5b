import { EventEmitter } from "node:events";
import { join } from "node:path";
import { Directory } from "./directory.ts";
import type { Exchange } from "./exchange.ts";
import { Files } from "./files.ts";
import type { Keys } from "./keys.ts";
import type { Command, Message, RestCall } from "./model.ts";
import { FIRST_ANSWER_MS } from "./protocol.ts";
import type { Fault } from "./rest/faults.ts";
import type { Saved } from "./saved.ts";

/** What a test may loosen or tighten. The defaults are Discord's. */
export interface Rules {
  /** How long the first answer to an interaction may take. */
  deadlineMs: number;
  /** Whether a call past a rate limit is refused. The headers are sent either way. */
  rateLimits: boolean;
  /** How many times each interaction is sent, all at once. */
  deliveries: number;
  /** How long a `waitFor` waits. */
  waitMs: number;
}

/** How many REST calls and interactions are remembered, so that a long day's work does not fill the memory. */
export const REMEMBERED = 20_000;

/** Everything that one stand-in knows. It emits `change` when there is something new to show or save. */
export class World extends EventEmitter<{ change: [] }> {
  readonly origin: string;
  readonly keys: Keys;
  readonly directory: Directory;
  readonly files: Files;
  readonly messages: Map<string, Message>;
  commands: Command[];
  /** Where interactions are sent. */
  endpoint: string | null = null;
  /** By token. */
  readonly exchanges = new Map<string, Exchange>();
  readonly calls: RestCall[] = [];
  readonly faults = new Set<Fault>();
  readonly rules: Rules = { deadlineMs: FIRST_ANSWER_MS, rateLimits: true, deliveries: 1, waitMs: 10_000 };
  /** Awaited before commands are looked up, so that an app can register them on first use. */
  commandsReady = async (): Promise<void> => {};

  constructor(origin: string, keys: Keys, saved: Saved, folder: string | null) {
    super();
    this.setMaxListeners(0);
    this.origin = origin;
    this.keys = keys;
    this.directory = new Directory(saved.directory, keys.applicationId);
    this.files = new Files(origin, folder && join(folder, "files"));
    this.messages = new Map(saved.messages.map((message) => [message.id, message]));
    this.commands = saved.commands;
  }

  changed(): void {
    this.emit("change");
  }
}
