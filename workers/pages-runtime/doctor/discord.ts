import {
  DISCORD_KEYS,
  type DiscordApplication,
  discordApplication,
  mismatchedKeys,
} from "../../../core/discord/application.ts";
import type { Check } from "../../../core/doctor-check.ts";
import { messageOf } from "../../../core/errors.ts";
import type { Scope } from "../../../core/scope.ts";

const subject = "Discord";
const COPY_KEYS =
  "Copy it from the Discord developer portal into .deploy.vars and run `quire deploy` (locally: .dev.vars).";

export async function checkDiscord({ env, origin }: Scope): Promise<Check[]> {
  const missing = DISCORD_KEYS.filter((name) => !env[name]);
  if (missing.length === DISCORD_KEYS.length)
    return [{ subject, status: "ok", message: "Not set up. Pages, tools and functions work without it." }];
  if (missing.length > 0)
    return missing.map((name) => ({ subject, status: "problem", message: `${name} is not set.`, fix: COPY_KEYS }));

  let application: DiscordApplication;
  try {
    application = await discordApplication(env);
  } catch (error) {
    return [{ subject, status: "problem", message: messageOf(error), fix: `Check DISCORD_BOT_TOKEN. ${COPY_KEYS}` }];
  }

  const checks = mismatchedKeys(env, application).map(
    (message): Check => ({ subject, status: "problem", message, fix: COPY_KEYS }),
  );
  const [actual, expected] = [application.interactions_endpoint_url, `${origin}/interactions`];
  if (actual !== expected) {
    checks.push({
      subject,
      // Another address may be a second name for this site, or a tunnel to it.
      status: actual ? "warning" : "problem",
      message: `Discord sends interactions to ${actual ?? "no address"}.`,
      fix: `Run \`quire deploy\`, or set the Interactions Endpoint URL to ${expected} in the developer portal.`,
    });
  }
  return checks.length > 0 ? checks : [{ subject, status: "ok", message: "The keys and the endpoint are right." }];
}
