import { env } from "cloudflare:workers";
import * as z from "zod";
import { limits } from "../../../core/limits/index.ts";
import { seal, unseal } from "../../../core/secrets.ts";
import { readCookie, setCookie } from "../../http/cookies.ts";

const visitSchema = z.object({
  v: z.literal(1),
  workspace: z.string(),
  next: z.string(),
  state: z.string(),
  nonce: z.string(),
  verifier: z.string(),
  endsAt: z.number(),
});

/** What a browser must bring back from an identity provider. It rides in a sealed cookie, so nothing is stored. */
export type Visit = z.output<typeof visitSchema>;

export async function visitCookie(
  request: Request,
  provider: string,
  visit: Omit<Visit, "v" | "endsAt">,
): Promise<string> {
  const lifetimeMs = limits.people.providerVisitMs;
  const sealed = await seal(env, JSON.stringify({ v: 1, ...visit, endsAt: Date.now() + lifetimeMs }));
  return setCookie(request, `visit_${provider}`, sealed, lifetimeMs);
}

/** The visit that this browser began, if it is the one that the callback answers and is not too old. */
export async function returningVisit(request: Request, provider: string): Promise<Visit | undefined> {
  const sealed = readCookie(request, `visit_${provider}`);
  if (!sealed) return undefined;
  const opened: unknown = await unseal(env, sealed)
    .then(JSON.parse)
    .catch(() => undefined);
  const visit = visitSchema.safeParse(opened).data;
  const state = new URL(request.url).searchParams.get("state");
  return visit?.state === state && visit.endsAt > Date.now() ? visit : undefined;
}
