import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { collectionIn } from "./support.ts";

const quire = useQuire();
const refusal = (status: number, message: string) => ({ status, body: { message: expect.stringContaining(message) } });

describe("restrict and expiry", () => {
  async function shelves(onDelete?: string) {
    const api = await quire.workspace();
    const reference = { name: "parent", type: "reference", target: "shelves", onDelete };
    const collection = await collectionIn(api, "shelves", [reference]);
    const [lasting, expiring] = [
      await collection.add({}),
      await api.post(collection.path, { data: {}, ttlSeconds: 999 }),
    ];
    return { ...collection, reference, lasting: lasting.id, expiring: expiring.id };
  }

  test("no write or import can name a record that will expire", async () => {
    const { api, path, tryAdd, expiring } = await shelves();
    expect(await tryAdd({ parent: expiring })).toMatchObject(refusal(400, "will expire"));
    const line = JSON.stringify({ parent: expiring });
    expect(await api.send("POST", `${path}/load`, line)).toMatchObject(refusal(400, "will expire"));
  });

  test("a record that is named cannot be set to expire, even by the write that names it", async () => {
    const { api, add, lasting } = await shelves();
    const expire = (data: object) => api.send("PATCH", `/records/${lasting}`, { data, ttlSeconds: 999 });
    expect(await expire({ parent: lasting })).toMatchObject(refusal(409, "cannot be set to expire"));
    const child = await add({ parent: lasting });
    expect(await expire({})).toMatchObject(refusal(409, "cannot be set to expire"));
    await api.delete(`/records/${child.id}`);
    expect((await expire({})).status).toBe(200);
  });

  test("another rule allows it, and cannot then become restrict", async () => {
    const { add, change, reference, expiring } = await shelves("set_null");
    await add({ parent: expiring });
    expect(await change({ properties: [{ ...reference, onDelete: "restrict" }] })).toMatchObject(
      refusal(409, "will expire"),
    );
  });
});
