import type { InboundRequest } from "../../../core/functions/run-input.ts";
import type { Json } from "../../../core/json.ts";
import type { Viewer } from "../../../core/viewer.ts";
import { parseJson } from "../../http/body.ts";
import { isOwnToken } from "../../http/identify.ts";

/** A request as a function sees it, without Quire's own credentials: it is stored with the run. */
export async function describeRequest(
  workspace: string,
  request: Request,
  path: string,
  bytes: Uint8Array,
  viewer: Viewer | null,
): Promise<InboundRequest> {
  const token = request.headers.get("Authorization")?.replace(/^Bearer +/i, "");
  const hasOwnToken = viewer || (token && (await isOwnToken(token, workspace)));
  const withheld = hasOwnToken ? ["cookie", "authorization"] : ["cookie"];
  const rawBody = new TextDecoder().decode(bytes);
  const body = parseBody(request.headers.get("Content-Type") ?? "", bytes, rawBody);
  return {
    method: request.method,
    path: `/${path}`,
    headers: Object.fromEntries([...request.headers].filter(([name]) => !withheld.includes(name))),
    query: Object.fromEntries(new URL(request.url).searchParams),
    body,
    ...(body !== rawBody && { rawBody }),
    ...(viewer && { user: { id: viewer.id, email: viewer.email, name: viewer.name, roles: [...viewer.roles] } }),
  };
}

function parseBody(contentType: string, bytes: Uint8Array, text: string): Json {
  if (text === "" || /[/+]json\b/i.test(contentType)) return (parseJson(bytes) ?? {}) as Json;
  return /x-www-form-urlencoded/i.test(contentType) ? Object.fromEntries(new URLSearchParams(text)) : text;
}
