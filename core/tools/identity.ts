import { and, eq, gt } from "drizzle-orm";
import { database } from "../db/client.ts";
import { identityConfirmations as confirmations } from "../db/schema/tools.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { HOUR } from "../limits/units.ts";
import { spendRate } from "../rate-limit.ts";
import type { Scope } from "../scope.ts";
import { isSameSecret } from "../secrets.ts";

const CODE_DIGITS = 6;
const CODE_RATE = { name: "identity checks", most: limits.tools.identityCodesPerHour, windowMs: HOUR };

export interface Challenge {
  /** Tells the viewer what to type. */
  instruction: string;
  accept(typed: string): Promise<boolean>;
}

export async function wasConfirmedWithin({ env, workspace, viewer }: Scope, periodMs: number): Promise<boolean> {
  const where = and(
    eq(confirmations.workspace, workspace),
    eq(confirmations.userId, viewer?.id ?? ""),
    gt(confirmations.confirmedAtMs, Math.max(0, Date.now() - periodMs)),
  );
  return periodMs > 0 && (await database(env).select().from(confirmations).where(where).get()) !== undefined;
}

/** Asks for what a stolen session lacks: a code sent to the user's mailbox, or the admin token itself. */
export async function challengeViewer(scope: Scope): Promise<Challenge> {
  const { env, viewer } = scope;
  if (viewer?.kind === "admin-token" && env.QUIRE_ADMIN_TOKEN) {
    return expecting(scope, env.QUIRE_ADMIN_TOKEN, "Enter the admin token to confirm that it is you.");
  }
  if (!viewer?.email)
    throw new QuireError("FORBIDDEN", "Confirming your identity needs an account with an email address.");

  await spendRate(scope, CODE_RATE, viewer.id);
  const code = String(crypto.getRandomValues(new BigUint64Array(1))[0]).slice(-CODE_DIGITS);
  const { sendEmail } = await import("../notifications/index.ts");
  const text = `Your code is ${code}. A tool has asked you to confirm who you are. If you did not start it, tell an admin.`;
  await sendEmail(scope, { to: viewer.email, subject: "Confirm that it is you", text });
  return expecting(scope, code, `To confirm that it is you, enter the code that was just sent to ${viewer.email}.`);
}

function expecting({ env, workspace, viewer }: Scope, secret: string, instruction: string): Challenge {
  const accept = async (typed: string): Promise<boolean> => {
    if (!isSameSecret(typed, secret)) return false;
    const confirmedAtMs = Date.now();
    await database(env)
      .insert(confirmations)
      .values({ workspace, userId: viewer?.id ?? "", confirmedAtMs })
      .onConflictDoUpdate({ target: [confirmations.workspace, confirmations.userId], set: { confirmedAtMs } });
    return true;
  };
  return { instruction, accept };
}
