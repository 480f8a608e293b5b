import { eq } from "drizzle-orm";
import * as z from "zod";
import { database } from "./db/client.ts";
import { workspaces } from "./db/schema/workspaces.ts";
import type { Env } from "./env.ts";
import { QuireError } from "./errors.ts";
import { nameSchema, slugSchema } from "./slug.ts";

export interface Workspace {
  id: string;
  slug: string;
  name: string;
  createdAt: string;
}

/** First path segments that Quire's own routes use. */
const RESERVED_SLUGS = ["workspace", "data", "interactions"];

export const workspaceInputSchema = z.object({
  slug: slugSchema.refine((slug) => !RESERVED_SLUGS.includes(slug), "is one of Quire's own paths; choose another"),
  name: nameSchema,
});

function present({ slug, name, createdAt }: typeof workspaces.$inferSelect): Workspace {
  return { id: slug, slug, name, createdAt };
}

export async function createWorkspace(env: Env, input: z.output<typeof workspaceInputSchema>): Promise<Workspace> {
  const values = { ...input, createdAt: new Date().toISOString() };
  const [row] = await database(env).insert(workspaces).values(values).onConflictDoNothing().returning();
  if (!row) throw new QuireError("CONFLICT", `There is already a workspace "${input.slug}".`);
  return present(row);
}

export async function listWorkspaces(env: Env): Promise<Workspace[]> {
  return (await database(env).select().from(workspaces).orderBy(workspaces.slug)).map(present);
}

// A workspace never changes and is never deleted, so one that was found once can be remembered.
const found = new Map<string, Workspace>();

export async function findWorkspace(env: Env, slug: string): Promise<Workspace | undefined> {
  if (!found.has(slug)) {
    const row = await database(env).select().from(workspaces).where(eq(workspaces.slug, slug)).get();
    if (row) found.set(slug, present(row));
  }
  return found.get(slug);
}
