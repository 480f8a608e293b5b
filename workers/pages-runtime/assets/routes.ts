import { Hono } from "hono";
import type { Asset } from "./asset.ts";
import { findAsset, icon } from "./catalog.ts";

const FOR_EVER = "public, max-age=31536000, immutable";

function serve({ text, type }: Asset, caching: string): Response {
  return new Response(text, {
    headers: { "Content-Type": type, "Cache-Control": caching, "X-Content-Type-Options": "nosniff" },
  });
}

export const assets = new Hono()
  .get("/favicon.ico", () => serve(icon, "public, max-age=86400"))
  .get("/_/assets/:file", async (context) => {
    const [name = ""] = context.req.param("file").split(".");
    const found = await findAsset(name);
    if (!found) return context.notFound();
    // A page from before a deploy asks for an older hash. It gets today's file, which must not be kept under that name.
    return serve(found, found.url === context.req.path ? FOR_EVER : "no-store");
  });
