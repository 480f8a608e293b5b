// A call to a loaded Worker. The path names the isolate, and `?record` adds one D1 insert.
const CODE = `
  import { WorkerEntrypoint } from "cloudflare:workers";
  export default class extends WorkerEntrypoint {
    run({ n }) { return { doubled: n * 2 }; }
  }`;

interface Loaded {
  run(data: unknown): Promise<unknown>;
}

export default {
  async fetch(request, { DB, LOADER }): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    const { data } = await request.json<{ data: unknown }>();
    const worker = LOADER.get(pathname, () => ({
      compatibilityDate: "2026-12-01",
      compatibilityFlags: ["no_nodejs_compat", "no_nodejs_compat_v2"],
      mainModule: "main.js",
      modules: { "main.js": CODE },
      globalOutbound: null,
    }));
    const result = await (worker.getEntrypoint() as unknown as Loaded).run(data);
    if (searchParams.has("record")) {
      await DB.prepare("INSERT INTO runs (id, result) VALUES (?, ?)")
        .bind(crypto.randomUUID(), JSON.stringify(result))
        .run();
    }
    return Response.json({ result });
  },
} satisfies ExportedHandler<{ DB: D1Database; LOADER: WorkerLoader }>;
