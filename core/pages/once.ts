import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { sha256 } from "../secrets.ts";
import type { Outcome } from "../view/source.ts";

const POLL_MS = 50;

/**
 * Does a submission's work once. A repeat, at the same moment or later, gets the first one's answer.
 * One that was refused is forgotten, so it can be sent again.
 */
export async function once(scope: Scope, identity: readonly unknown[], work: () => Promise<Outcome>): Promise<Outcome> {
  const key = await sha256(JSON.stringify([scope.workspace, scope.viewer?.id, ...identity]));
  const deadline = Date.now() + limits.pages.repeatWaitMs;
  do {
    const earlier = await claim(scope, key);
    if (!earlier) return runClaimed(scope, key, work);
    if (earlier.outcome !== null) return JSON.parse(earlier.outcome);
    await scheduler.wait(POLL_MS);
  } while (Date.now() < deadline);
  return { status: "refused", code: "CONFLICT", message: "This was already sent, and is still being worked on." };
}

/** `undefined` when this call won the key, else what the winner has stored so far. */
async function claim({ env: { DB } }: Scope, key: string): Promise<{ outcome: string | null } | undefined> {
  const now = Date.now();
  const [, earlier] = await DB.batch<{ outcome: string | null }>([
    DB.prepare("DELETE FROM page_submissions WHERE expires_at <= ?").bind(now),
    DB.prepare("SELECT outcome FROM page_submissions WHERE key = ?").bind(key),
    DB.prepare("INSERT OR IGNORE INTO page_submissions (key, expires_at) VALUES (?, ?)").bind(
      key,
      now + limits.pages.submissionMemoryMs,
    ),
  ]);
  return earlier?.results[0];
}

async function runClaimed(scope: Scope, key: string, work: () => Promise<Outcome>): Promise<Outcome> {
  const { DB } = scope.env;
  const settled = work().then(
    async (outcome) => {
      if (outcome.status !== "done") await release();
      else
        await DB.prepare("UPDATE page_submissions SET outcome = ? WHERE key = ?")
          .bind(JSON.stringify(outcome), key)
          .run();
      return outcome;
    },
    async (error: unknown) => {
      await release();
      throw error;
    },
  );
  function release(): Promise<unknown> {
    return DB.prepare("DELETE FROM page_submissions WHERE key = ?").bind(key).run();
  }
  // A double click drops the first request. Its work must still finish, since the second waits for it.
  scope.defer(settled.catch(() => undefined));
  return settled;
}
