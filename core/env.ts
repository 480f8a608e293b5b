/** Variables and secrets. Each is read, and explained when missing, by the part that needs it. */
export interface Settings {
  readonly [name: `QUIRE_${string}`]: string | undefined;
  readonly [name: `DISCORD_${string}`]: string | undefined;
}

/** The storage and settings that `core` works with. */
export interface Env extends Settings {
  readonly DB: D1Database;
  readonly FILES: R2Bucket;
  readonly RUN_QUEUE: Queue;
  /** The `quire dev` process. No deployment has it. */
  readonly DEV_SERVER?: Fetcher;
}

export function isLocal(env: Env): boolean {
  return env.DEV_SERVER !== undefined;
}

/** Whether Discord's settings are those of the local stand-in, and not the developer's own. */
export function usesPlayground(env: Env): boolean {
  return isLocal(env) && env.QUIRE_PLAYGROUND !== undefined;
}
