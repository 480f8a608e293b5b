import { createClient, QuireError } from "quire";
import { expect, test } from "vitest";
import { useQuire } from "./support/quire.ts";

const quire = useQuire();

async function connect() {
  const api = await quire.workspace();
  const client = createClient({ url: quire.url, token: api.token!, workspace: api.slug });
  await client.request("POST", "/collections", { name: "Scores", properties: [{ name: "points", type: "number" }] });
  return { client, scores: client.records<{ points: number }>("scores") };
}

test("the client writes, lists and walks records", async () => {
  const { scores } = await connect();
  const [first] = await scores.createMany([1, 2, 3, 4].map((points) => ({ points })));
  await scores.delete((await scores.create({ points: 5 })).id);
  await scores.update(first!.id, { points: 10 }, { version: 1 });
  expect((await scores.get(first!.id)).data).toEqual({ points: 10 });

  const query = { where: { points: { gt: 2 } }, sort: [{ field: "points", direction: "desc" }], pageSize: 2 } as const;
  expect((await scores.list(query)).meta.total).toBe(3);
  expect(await Array.fromAsync(scores.all(query), ({ data }) => data.points)).toEqual([10, 4, 3]);
});

test("it runs functions, and throws a refusal as a QuireError", async () => {
  const { client, scores } = await connect();
  await client.request("POST", "/functions", {
    name: "add one",
    code: "async function run() { return executionParams.n + 1 }",
  });
  await client.request("POST", "/function-triggers", {
    name: "by hand",
    functionId: "add one",
    executionType: "on-demand",
  });
  expect((await client.functions.execute("add one", { n: 1 })).result).toBe(2);
  expect((await client.functions.trigger("by hand", { n: 2 })).result).toBe(3);

  const refusal = await scores.create({ points: "many" as any }).catch((error) => error);
  expect(refusal).toBeInstanceOf(QuireError);
  expect(refusal).toMatchObject({
    code: "VALIDATION_FAILED",
    status: 400,
    details: [{ field: expect.stringContaining("points") }],
  });
});
