import type { OpenedFile } from "../../core/files/index.ts";

/** Types that a browser shows and that cannot carry a script. Everything else is a download. */
const SHOWN = /^(?:image\/(?:png|jpeg|gif|webp|avif|bmp)|(?:audio|video)\/[a-z0-9.-]+|text\/plain|application\/pdf)$/;
/** A page's `script-src 'self'` would trust these, so they are served as plain text. */
const CODE = /(?:java|ecma|j|live)script|^text\/css$/;
const INERT = "sandbox; default-src 'none'; img-src 'self' data:; media-src 'self'; style-src 'unsafe-inline'";

/** A `Content-Disposition` in which any name stays a name. */
export function contentDisposition(kind: "inline" | "attachment", name: string): string {
  const plain = name.replace(/[^\x20-\x7e]|["\\%;]/g, "_");
  const escapeByte = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  const exact = encodeURIComponent(name.toWellFormed()).replace(/['()*]/g, escapeByte);
  return `${kind}; filename="${plain}"; filename*=UTF-8''${exact}`;
}

/** Streams a file, or the range of it that was asked for. The caller has checked access. */
export async function fileResponse(file: OpenedFile, request: Request, { download = false } = {}): Promise<Response> {
  const headers = headersFor(file, download);
  const tag = `"${file.revision}"`;
  headers.set("ETag", tag);
  if (request.headers.get("If-None-Match")?.includes(tag)) return new Response(null, { status: 304, headers });

  const isSameFile = (request.headers.get("If-Range") ?? tag) === tag;
  const range = isSameFile ? parseRange(request.headers.get("Range") ?? "", file.size) : undefined;
  if (range && range.length <= 0) {
    return new Response(null, { status: 416, headers: { "Content-Range": `bytes */${file.size}` } });
  }
  if (range) headers.set("Content-Range", `bytes ${range.offset}-${range.offset + range.length - 1}/${file.size}`);
  headers.set("Content-Length", String(range?.length ?? file.size));
  return new Response(request.method === "HEAD" ? null : await file.read(range), {
    status: range ? 206 : 200,
    headers,
  });
}

function headersFor(file: OpenedFile, download: boolean): Headers {
  const [type = ""] = file.contentType.split(";");
  const headers = new Headers({
    "Content-Type": CODE.test(type) ? "text/plain; charset=utf-8" : file.contentType,
    "Content-Disposition": contentDisposition(SHOWN.test(type) && !download ? "inline" : "attachment", file.name),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Accept-Ranges": "bytes",
    // Every use is checked again, so deleting a file or making it private counts at once.
    "Cache-Control": `${file.isPublic ? "public" : "private"}, no-cache`,
  });
  // Browsers' PDF viewers do not start in a sandbox, and have an origin of their own.
  if (type !== "application/pdf") headers.set("Content-Security-Policy", INERT);
  if (file.isPublic) headers.set("Access-Control-Allow-Origin", "*");
  return headers;
}

/** One range of bytes. Anything else, such as several ranges, is ignored and gets the whole file. */
function parseRange(header: string, size: number): { offset: number; length: number } | undefined {
  const [, first, last] = header.match(/^bytes=(\d*)-(\d*)$/) ?? [];
  if (!first && !last) return undefined;
  if (first && last && Number(last) < Number(first)) return undefined;
  const offset = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last) + 1, size) : size;
  return { offset, length: end - offset };
}
