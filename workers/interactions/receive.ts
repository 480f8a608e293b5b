import { env, waitUntil } from "cloudflare:workers";
import type { APIInteraction } from "discord-api-types/v10";
import { draftName } from "../../sdk/discord/pages/objects.ts";
import { privateNotice } from "../../sdk/discord/wire/message.ts";
import { reportFailure } from "../../sdk/discord/wire/notices.ts";
import { Answer, Incoming } from "../../sdk/discord/wire/protocol.ts";
import { parseJson } from "../http/body.ts";
import { asInteraction, pageAddressOf } from "./payload.ts";
import { readSignedBody } from "./verify.ts";

/** Verifies an interaction and hands it to the Durable Object that will answer it. */
export async function receive(request: Request): Promise<Response> {
  const arrivedAt = Date.now();
  const body = await readSignedBody(request);
  const raw = asInteraction(parseJson(body));
  if (raw.type === Incoming.ping) return Response.json({ type: Answer.pong });

  const { origin } = new URL(request.url);
  if (raw.type === Incoming.autocomplete) return suggest(raw, arrivedAt, origin);
  const name = raw.message && pageAddressOf(raw) ? raw.message.id : draftName(raw.id);
  try {
    const answer = await env.MESSAGE_PAGES.getByName(name).interact(new TextDecoder().decode(body), arrivedAt, origin);
    return new Response(answer, { headers: { "Content-Type": "application/json" } });
  } catch (error) {
    const notice = privateNotice(reportFailure(`Interaction ${raw.id}`, error));
    return Response.json({ type: Answer.reply, data: notice.body });
  }
}

/** Autocomplete changes nothing and comes with every key press, so it is answered here, with no object. */
async function suggest(raw: APIInteraction, arrivedAt: number, origin: string): Promise<Response> {
  const { autocomplete } = await import("./autocomplete.ts");
  const { answer, done } = autocomplete(raw, arrivedAt, origin);
  waitUntil(done);
  return Response.json(await answer);
}
