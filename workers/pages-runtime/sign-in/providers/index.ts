import type { Env } from "../../../../core/env.ts";
import { discord } from "./discord.ts";
import { oidc } from "./oidc.ts";
import type { IdentityProvider } from "./provider.ts";

export const PROVIDERS: readonly IdentityProvider[] = [oidc, discord];

export function configuredProviders(env: Env): IdentityProvider[] {
  return PROVIDERS.filter((provider) => provider.isConfigured(env));
}
