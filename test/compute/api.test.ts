import { createHash, createHmac, generateKeyPairSync, verify } from "node:crypto";
import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { addParcel, addParcels, resultOf, runBody } from "./support.ts";

const quire = useQuire();

const hmac = (hash: string, key: string | Buffer) => createHmac(hash, key).update("päckchen");

test.each([
  [`api.crypto.sha256("päckchen")`, createHash("sha256").update("päckchen").digest("base64")],
  [`api.crypto.hmacSha256("key", "päckchen")`, hmac("sha256", "key").digest("base64")],
  [
    `api.crypto.hmacSha256("/wA=", "päckchen", { keyEncoding: "base64" })`,
    hmac("sha256", Buffer.from([255, 0])).digest("base64"),
  ],
  [`context.apis.utils.crypto.sha256("päckchen")`, createHash("sha256").update("päckchen").digest("hex")],
  [`utils.crypto.hmac("sha512", "päckchen", "key")`, hmac("sha512", "key").digest("hex")],
  [`[api.base64.encode("päckchen"), utils.base64.decode("cMOkY2tjaGVu")]`, ["cMOkY2tjaGVu", "päckchen"]],
  [`api.uuid()`, expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-4/)],
  [`api.dayjs("03/02/2031", "DD/MM/YYYY").add(1, "week").format("YYYY-MM-DD")`, "2031-02-10"],
  [`api.dayjs.utc("2031-07-01T12:00Z").tz("Asia/Tokyo").hour()`, 21],
  [`api.formatDate(utils.date.parse("3.2.2031", "D.M.YYYY"), "MMM D")`, "Feb 3"],
  [`api.lodash.chunk([1, 2, 3], 2)`, [[1, 2], [3]]],
  [`api.math.round(2.55, 1)`, 2.6],
  [`(({ lodash }) => lodash.sum([1, 2]))(api)`, 3],
  [`globalThis["a" + "pi"].lodash.sum([1, 2])`, 3],
  [`(function () { return this.api.lodash.sum([1, 2]) })()`, 3],
  [`api["ma" + "th"].evaluate("sqrt(81) + 2 ^ 3")`, 17],
  [
    `api.renderTemplate("{{> tag}} {{kg 2}}", { to: "<b>" }, { partials: { tag: "{{to}}" }, helpers: { kg: (n) => n + " kg" } })`,
    "&lt;b&gt; 2 kg",
  ],
  [`["a@example.com", "a@b", 5].map(utils.validate.email)`, [true, false, false]],
  [`["https://example.com/a", "example.com"].map(utils.validate.url)`, [true, false]],
  [`utils.url.encode("a b&c")`, "a%20b%26c"],
  [`api.toJSON({ a: [1] }, { pretty: true, indent: 1 })`, '{\n "a": [\n  1\n ]\n}'],
  [`api.toCSV([{ a: 'x,"y"', b: -1 }, { a: "=SUM(1)", b: null }])`, `a,b\n"x,""y""",-1\n'=SUM(1),`],
  [
    `api.toCSV([{ a: "1;2", b: { c: 3 } }], { headers: ["b.c", "a", "constructor"], delimiter: ";", includeHeaders: false })`,
    '3;"1;2";',
  ],
])("%s", async (expression, expected) => {
  expect(await resultOf(quire.api, `return ${expression}`)).toEqual(expected);
});

test("a JWT is signed with an RSA key", async () => {
  const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const pem = privateKey.export({ type: "pkcs8", format: "pem" });
  const token = await resultOf(quire.api, `return api.crypto.signJwt({ sub: "sample" }, event.data)`, pem);
  const [header, claims, signature] = token.split(".");
  expect(JSON.parse(Buffer.from(header, "base64url").toString())).toEqual({ typ: "JWT", alg: "RS256" });
  expect(verify("sha256", Buffer.from(`${header}.${claims}`), publicKey, Buffer.from(signature, "base64url"))).toBe(
    true,
  );
});

describe("files", () => {
  test("are private unless they say otherwise, in either encoding", async () => {
    const [closed, open] = await resultOf(
      quire.api,
      `return [await api.storeFile("AP8Q", "scan.bin", { mimeType: "application/octet-stream", encoding: "base64" }),
        await api.storeAsJSON({ a: 1 }, "sum.json", { isPublic: true, folder: "/sums" })]`,
    );
    expect((await fetch(closed.fileUrl)).ok).toBe(false);
    const download = await fetch(closed.fileUrl, { headers: { Authorization: `Bearer ${quire.api.token}` } });
    expect([...(await download.bytes())]).toEqual([0, 255, 16]);
    expect(await quire.api.get(`/files/${closed.renderId}`)).toMatchObject({
      folder: "/root/shared",
      name: "scan.bin",
    });
    expect(await (await fetch(open.fileUrl)).json()).toEqual({ a: 1 });
  });

  test("records become CSV by their own fields", async () => {
    const api = await quire.workspace();
    await addParcels(api);
    const { id, createdAt } = await addParcel(api, { label: "a", weight: 2 });
    const [file, csv] = await resultOf(
      api,
      `const { items } = await api.queryRecords("parcels");
       return [await api.storeAsCSV(items, "all.csv", { headers: ["label", "createdAt"] }), api.toCSV(items)]`,
    );
    expect(await api.get(`/files/${file.renderId}/content`)).toBe(`label,createdAt\na,${createdAt}`);
    expect(csv).toBe(`id,label,weight,createdAt,updatedAt\n${id},a,2,${createdAt},${createdAt}`);
  });

  test("one larger than an RPC message is stored whole, and a failure is returned, not thrown", async () => {
    const [large, over, garbled] = await resultOf(
      quire.api,
      `return [await api.storeFile("x" + "📦".repeat(9e6), "large.txt"), await api.storeFile("x".repeat(101 * 2 ** 20), "over.txt"),
        await api.storeFile("!!", "bad.bin", { encoding: "base64" })]`,
    );
    expect((await quire.api.get(`/files/${large.renderId}`)).size).toBe(36_000_001);
    expect(over).toEqual({ success: false, error: "File size (101MB) exceeds maximum allowed (100MB)" });
    expect(garbled).toEqual({ success: false, error: expect.stringContaining("base64") });
  });
});

describe("notifications", () => {
  test("of each kind land in the outbox, and an email is filled from its template", async () => {
    const api = await quire.workspace();
    await api.post("/email-templates", { name: "arrived", subject: "For {{who}}", html: "<p>{{who}}</p>" });
    await resultOf(
      api,
      `const { email, sms, slack, discord } = context.apis.centrali.notifications;
       await email({ to: "a@example.com", template: "arrived", data: { who: "A & B" }, attachments: [{ filename: "a.csv", content: "a" }] });
       await sms({ to: "+15555550100", message: "At the door" });
       await slack({ channel: "#depot", message: "On the shelf" });
       await discord({ message: "In the van" });`,
    );
    const outbox = JSON.stringify((await api.get("/outbox")).data);
    for (const text of ["For A & B", "<p>A &amp; B</p>", "a.csv", "At the door", "On the shelf", "In the van"]) {
      expect(outbox).toContain(text);
    }
  });

  test("a template that is not there is named", async () => {
    const run = await runBody(
      quire.api,
      `await centrali.notifications.email({ to: "a@example.com", template: "absent" })`,
    );
    expect(run).toMatchObject({ errorCode: "NOT_FOUND", error: expect.stringContaining('"absent"') });
  });
});
