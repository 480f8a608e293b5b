import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getMimeType } from "hono/utils/mime";
import { Refusal } from "./errors.ts";
import type { Attachment, Upload } from "./model.ts";
import { FILE_BYTES } from "./protocol.ts";
import { newSnowflake } from "./snowflake.ts";

/** Attachments' bytes: in a folder when there is one, else in memory. */
export class Files {
  readonly #origin: string;
  readonly #folder: string | null;
  readonly #held = new Map<string, Buffer<ArrayBuffer>>();

  constructor(origin: string, folder: string | null) {
    this.#origin = origin;
    this.#folder = folder;
  }

  store({ name, data, contentType }: Upload): Attachment {
    const bytes = Buffer.from(data);
    if (bytes.length > FILE_BYTES) throw new Refusal("tooLarge");
    const id = newSnowflake();
    if (this.#folder) {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(join(this.#folder, id), bytes);
    } else this.#held.set(id, bytes);

    // Discord renames files in this way, and `attachment://` must use the new name.
    const filename = name.replaceAll(" ", "_").replace(/[^\w.-]|^\.+$/g, "") || "unknown";
    const url = `${this.#origin}/attachments/${id}/${filename}`;
    const content_type = getMimeType(filename) ?? (contentType || "application/octet-stream");
    return { id, filename, size: bytes.length, url, proxy_url: url, content_type };
  }

  /** Serves one. The sandbox keeps an uploaded page or SVG from running scripts. */
  respond(id: string, filename: string): Response {
    const bytes = this.#read(id);
    if (!bytes) return new Response("This content is no longer available.", { status: 404 });
    const headers = {
      "Content-Type": getMimeType(filename) ?? "application/octet-stream",
      "Content-Security-Policy": "sandbox; default-src 'none'; style-src 'unsafe-inline'",
      "X-Content-Type-Options": "nosniff",
    };
    return new Response(bytes, { headers });
  }

  #read(id: string): Buffer<ArrayBuffer> | undefined {
    if (!this.#folder || !/^\d+$/.test(id)) return this.#held.get(id);
    const file = join(this.#folder, id);
    return existsSync(file) ? readFileSync(file) : undefined;
  }
}
