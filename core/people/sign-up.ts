import { eq } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { signUpPolicies } from "../db/schema/people.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { ADMIN_ROLE } from "../viewer.ts";
import { rolesSchema, type User } from "./schemas.ts";
import { createUser, findUser } from "./users.ts";

export const signUpPolicySchema = z
  .object({
    open: z.boolean(),
    /** Only addresses at these domains may sign up. None listed means any. */
    domains: z
      .array(z.string().trim().toLowerCase().regex(z.regexes.domain, 'must be a domain, like "example.com"'))
      .max(limits.people.signUpDomains)
      .default([]),
    /** What a new user starts with. */
    roles: rolesSchema.default([]),
  })
  .strict()
  .refine(({ domains, roles }) => domains.length > 0 || !roles.includes(ADMIN_ROLE), {
    path: ["roles"],
    message: "would make anyone an admin. List the domains that may sign up",
  });

type SignUpPolicy = z.output<typeof signUpPolicySchema>;

export async function getSignUpPolicy(scope: Scope): Promise<SignUpPolicy> {
  const { workspace, open, domains, roles } = signUpPolicies;
  const db = database(scope.env);
  const policy = await db
    .select({ open, domains, roles })
    .from(signUpPolicies)
    .where(eq(workspace, scope.workspace))
    .get();
  return policy ?? { open: false, domains: [], roles: [] };
}

export async function setSignUpPolicy(scope: Scope, policy: SignUpPolicy): Promise<SignUpPolicy> {
  await database(scope.env)
    .insert(signUpPolicies)
    .values({ ...policy, workspace: scope.workspace })
    .onConflictDoUpdate({ target: signUpPolicies.workspace, set: policy });
  return policy;
}

export function welcomes({ open, domains }: SignUpPolicy, email: string): boolean {
  return open && (domains.length === 0 || domains.includes(email.slice(email.lastIndexOf("@") + 1)));
}

/** The account of someone who has proved that an address is theirs: the one they have, or a new one if sign-up allows. */
export async function admitByEmail(scope: Scope, email: string): Promise<User | undefined> {
  const known = await findUser(scope, "email", email);
  if (known) return known;
  const policy = await getSignUpPolicy(scope);
  if (!welcomes(policy, email)) return undefined;
  try {
    return await createUser(scope, { email, roles: policy.roles });
  } catch (error) {
    const lostRace = error instanceof QuireError && error.code === "CONFLICT";
    if (lostRace) return findUser(scope, "email", email);
    throw error;
  }
}
