// A signature check and one Durable Object write.
import { DurableObject } from "cloudflare:workers";

interface Env {
  DISCORD_PUBLIC_KEY: string;
  COUNTERS: DurableObjectNamespace<Counter>;
}

export class Counter extends DurableObject {
  #count = this.ctx.storage.kv.get<number>("count") ?? 0;

  add(): number {
    this.ctx.storage.kv.put("count", ++this.#count);
    return this.#count;
  }
}

let key: CryptoKey | undefined;

export default {
  async fetch(request, env): Promise<Response> {
    const body = await request.text();
    const signature = Uint8Array.fromHex(request.headers.get("X-Signature-Ed25519") ?? "");
    const signed = new TextEncoder().encode(request.headers.get("X-Signature-Timestamp") + body);
    key ??= await crypto.subtle.importKey("raw", Uint8Array.fromHex(env.DISCORD_PUBLIC_KEY), "Ed25519", false, [
      "verify",
    ]);
    if (!(await crypto.subtle.verify("Ed25519", key, signature, signed))) return new Response(null, { status: 401 });

    const count = await env.COUNTERS.getByName(JSON.parse(body).message.id).add();
    const button = { type: 2, style: 2, label: "Add one", custom_id: "add" };
    return Response.json({
      type: 7,
      data: { content: `Count: ${count}`, components: [{ type: 1, components: [button] }] },
    });
  },
} satisfies ExportedHandler<Env>;
