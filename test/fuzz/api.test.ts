import { upload } from "../files/upload.ts";
import { type Api, usageOf, useQuire } from "../support/quire.ts";
import { firstOf, fuzz, orderDesk } from "./fuzz.ts";
import { Inputs, inUrl, wordsOf } from "./inputs.ts";

const quire = useQuire();
const BASE = "/workspace/{workspace}/api/v1";
const TRIES_A_ROUND = 3;
const BROKEN_BODIES = ["", "{", "null", "[]", '"x"', '{"a":1e999}', "\ufeff{}", Uint8Array.of(0xff, 0xfe, 0)];
/** These write even when they refuse: a batch is not all or none, an import stages its rows, a failed run is kept. */
const MAY_WRITE = /\/(batch|import|load|execute)$/;

/** One of each thing that a path can name, by the segment that comes before its id. */
async function thingsIn(api: Api): Promise<Record<string, any>> {
  await upload(api, { name: "sample.txt" });
  await api.post("/email-templates", { name: "welcome", subject: "Welcome", text: "Hello" });
  await api.post("/functions/report-overdue-orders/execute", {});
  const lists = [
    "collections",
    "queries",
    "files",
    "users",
    "email-templates",
    "pages",
    "functions",
    "function-triggers",
  ];
  const things = Object.fromEntries(
    await Promise.all(lists.map(async (list) => [list, await firstOf(api, `/${list}`)])),
  );
  const run = { id: (await firstOf(api, "/function-runs")).executionId };
  const records = await firstOf(api, "/records/slug/orders");
  return { ...things, records, slug: { id: "orders" }, versions: { id: "1" }, rerun: run, "function-runs": run };
}

fuzz(quire, "every route in openapi.json, with wrong paths, queries and bodies", 1, async (trial) => {
  const { dice } = trial;
  const spec = await quire.api.get<any>("/_/openapi.json");
  const routes = Object.entries<object>(spec.paths)
    .flatMap(([path, methods]) =>
      Object.entries<any>(methods).map(([method, operation]) => ({ path, method, operation })),
    )
    .sort((a, b) => Number(a.method === "delete") - Number(b.method === "delete"));

  for (let round = 0; round < trial.count; round++) {
    const api = await orderDesk(quire);
    const things = await thingsIn(api);
    const names = Object.values(things).flatMap(({ id, name }) => [id ?? name, name ?? id]);
    const inputs = new Inputs(dice, [...names, ...wordsOf(things.records.data), "orders", "orders", "new@example.com"]);

    for (const { path, method, operation } of routes.flatMap((route) => Array(TRIES_A_ROUND).fill(route))) {
      let thing: any;
      const filled = path.replace(BASE, "").replace(/([\w-]+)\/\{\w+\}/g, (_: string, kind: string) => {
        thing = things[kind];
        return `${kind}/${inUrl(thing && !dice.oneIn(6) ? (thing.id ?? thing.name) : `${inputs.text()}x`)}`;
      });
      const query = (operation.parameters ?? [])
        .filter((parameter: any) => parameter.in === "query" && (parameter.required || dice.oneIn(4)))
        .map(({ name, schema }: any) => `${name}=${inUrl(inputs.near(schema, spec))}`);
      const schema = operation.requestBody?.content["application/json"]?.schema;
      const generated = () => JSON.stringify(inputs.near(schema, spec));
      const edited = () => JSON.stringify(inputs.mutate(thing ?? things[filled.slice(1)] ?? {}));
      const broken = () => dice.pick(BROKEN_BODIES);
      const body = operation.requestBody && dice.pick([generated, generated, generated, edited, edited, broken])();

      const answer = await trial.call(api, method.toUpperCase(), `${filled}?${query.join("&")}`, body);
      const isRefusedWrite = answer.status >= 400 && answer.headers.has("Quire-Meter") && !MAY_WRITE.test(path);
      if (isRefusedWrite && usageOf(answer).rowsWritten! > 0)
        trial.faults.push(`Refused, yet wrote: ${answer.described}`);
    }
  }
});
