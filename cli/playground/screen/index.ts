import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Hono } from "hono";
import * as z from "zod";
import type { StandIn } from "../discord/stand-in.ts";
import { bundle, pageAt } from "./assets.ts";
import { perform } from "./deeds.ts";
import { fromTheScreen, onThisMachine } from "./guard.ts";
import { seatOf, snapshotOf } from "./snapshot.ts";
import { deedSchema } from "./wire.ts";

const LONG_POLL_MS = 20_000;

/** The chat screen and its API, below `base`. When `stopped` aborts, waiting polls are let go. */
export function screenApp(discord: StandIn, base: string, stopped: AbortSignal): Hono {
  const { world } = discord;
  let revision = randomUUID();
  const advance = (): void => {
    revision = randomUUID();
  };
  world.on("change", advance);
  stopped.addEventListener("abort", () => world.off("change", advance));

  const app = new Hono({ strict: false }).basePath(base).use(onThisMachine).use("/api/*", fromTheScreen);
  app.get("/", ({ html }) => html(pageAt(base)));
  app.get("/screen.js", async ({ body }) => body(await bundle("main.tsx"), 200, { "Content-Type": "text/javascript" }));
  app.get("/screen.css", async ({ body }) =>
    body(await bundle("styles/index.css"), 200, { "Content-Type": "text/css" }),
  );
  app.get("/attachments/:id/:name", ({ req }) => world.files.respond(req.param("id"), req.param("name")));

  app.get("/api/snapshot", async ({ req, json }) => {
    if (req.query("after") === revision) {
      const signal = AbortSignal.any([stopped, AbortSignal.timeout(LONG_POLL_MS)]);
      await once(world, "change", { signal }).catch(() => undefined);
    }
    // The revision is read first: a change made meanwhile then causes one more poll, and is not missed.
    return json({ revision, ...(await snapshotOf(world, seatOf(world, req.query()))) });
  });

  app.post("/api/deeds", async ({ req, json }) => {
    const deed = deedSchema.safeParse(await req.json().catch(() => null));
    if (!deed.success) return json({ problem: z.prettifyError(deed.error) }, 400);
    return json(await perform(discord, seatOf(world, req.query()), deed.data));
  });
  return app;
}
