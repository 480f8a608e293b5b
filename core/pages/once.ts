import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { sha256 } from "../secrets.ts";
import type { Outcome } from "../view/source.ts";

const POLL_MS = 50;
const RENEWALS_PER_LEASE = 4;

type Work = (key: string) => Promise<Outcome>;

/**
 * Does a submission's work once. A repeat, at the same moment or later, gets the first one's answer.
 * One that was refused is forgotten, so it can be sent again. So is one that died with the server, once its
 * lease has run out: `work` gets a key by which to know what that one had already written.
 */
export async function once(scope: Scope, identity: readonly unknown[], work: Work): Promise<Outcome> {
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
      now + limits.pages.submissionLeaseMs,
    ),
  ]);
  return earlier?.results[0];
}

async function runClaimed(scope: Scope, key: string, work: Work): Promise<Outcome> {
  const { DB } = scope.env;
  const { submissionLeaseMs, submissionMemoryMs } = limits.pages;
  const renewal = DB.prepare("UPDATE page_submissions SET expires_at = ? WHERE key = ? AND outcome IS NULL");
  const renewing = setInterval(
    () => scope.defer(renewal.bind(Date.now() + submissionLeaseMs, key).run()),
    submissionLeaseMs / RENEWALS_PER_LEASE,
  );
  const settled = work(key)
    .finally(() => clearInterval(renewing))
    .then(
      async (outcome) => {
        if (outcome.status !== "done") await release();
        else
          await DB.prepare("UPDATE page_submissions SET outcome = ?, expires_at = ? WHERE key = ?")
            .bind(JSON.stringify(outcome), Date.now() + submissionMemoryMs, key)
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
