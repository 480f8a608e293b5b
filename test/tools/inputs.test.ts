import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { Client, entryOf, newClient, SAMPLE_APP, type Screen } from "./client.ts";

const quire = useQuire({ app: SAMPLE_APP });
const start = (input: string) => new Client(quire).start(`inputs/${input}`);
const got = async (screen: Screen) => (await entryOf(quire, screen)).result?.got;

test.each<[string, string | string[], unknown]>([
  ["text", "<b>é", "<b>é"],
  ["multiline", "one\r\ntwo", "one\ntwo"],
  ["optional", "", "undefined"],
  ["disabled", "changed", "fixed"],
  ["email", " name@example.com ", "name@example.com"],
  ["url", "https://example.com/a b", "URL https://example.com/a%20b"],
  ["richText", "<p onclick='x()'>Hi</p><script>x()</script>", "<p>Hi</p>"],
  ["number", "0", 0],
  ["money", "19.99", 19.99],
  ["slider", "0.3", 0.3],
  ["boolean", "true", true],
  ["boolean", [], false],
  ["date", "2032-02-29", { year: 2032, month: 2, day: 29, jsDate: "Date 2032-02-29T00:00:00.000Z" }],
  ["time", "00:05", { hour: 0, minute: 5 }],
  [
    "datetime",
    "2030-12-31T23:59",
    { year: 2030, month: 12, day: 31, hour: 23, minute: 59, jsDate: "Date 2030-12-31T23:59:00.000Z" },
  ],
  ["single", "1", { label: "Large", value: "1", grams: 900 }],
  ["multiple", ["2", "1"], [2, true]],
  [
    "table",
    ["3", "0"],
    [
      { id: 0, name: "Alder" },
      { id: 3, name: "Cedar" },
    ],
  ],
  [
    "spreadsheet",
    "Nails\t40\tyes\r\nGlue\n",
    [
      { item: "Nails", count: 40, sold: true },
      { item: "Glue", count: null, sold: false },
    ],
  ],
])("%s reads %j", async (input, Answer, expected) => {
  expect(await got(await (await start(input)).submit({ Answer }))).toEqual(expected);
});

test.each<[string, string | string[], string]>([
  ["text", "  ", "This is required."],
  ["text", "a", "at least 2 characters"],
  ["text", "abcdef", "at most 5 characters"],
  ["text", ["ab", "cd"], "exactly one"],
  ["multiline", "x".repeat(500_001), "at most 500000 characters"],
  ["email", "name@", "Enter an email address"],
  ["url", "javascript:alert(1)", "starts with http or https"],
  ["number", "0x10", "Enter a number"],
  ["number", "1.5", "whole number"],
  ["number", "-1", "0 or more"],
  ["number", "9007199254740993", "cannot be kept exactly"],
  ["money", "1.005", "at most 2 decimal places"],
  ["money", "101", "100 or less"],
  ["slider", "0.25", "steps of 0.1"],
  ["boolean", "maybe", "what is offered"],
  ["date", "2031-02-29", "Enter a date"],
  ["date", "2019-12-31", "2020-01-01 or later"],
  ["time", "18:01", "18:00 or earlier"],
  ["datetime", "2030-01-01T24:00", "Enter a date and time"],
  ["single", "2", "what is offered"],
  ["single", "__proto__", "what is offered"],
  ["multiple", ["0", "1", "2"], "at most 2"],
  ["table", ["1", "1"], "at least 2"],
  ["table", ["0", "4"], "what is offered"],
  ["search", "0", "what is offered"],
  ["spreadsheet", "Nails\t1\nGlue\tmany", "Row 2, count: Enter a number"],
])("%s refuses a bad answer (%#), and the step stays open", async (input, Answer, message) => {
  const screen = await (await start(input)).submit({ Answer });
  expect(screen.status).toBe(400);
  expect(screen.text).toContain(message);
  expect((await entryOf(quire, screen)).status).toBe("waiting");
});

test("a default option matches on its value and that value's type", async () => {
  const screen = await start("single");
  const chosen = [...screen.all("option"), ...screen.all("input")].filter(
    ({ properties }) => properties.selected || properties.checked,
  );
  expect(chosen.map(({ properties }) => properties.value)).toEqual(["1"]);
});

test("a group checks its fields first, keeps what was typed, and gives the shape that it was given", async () => {
  const first = await (await start("group")).submit({ Low: "13", High: "2" });
  expect(first.text).toContain("Not 13.");
  expect(first.text).not.toContain("Low must not pass high.");
  const second = await first.submit({ Low: "12", High: "2" });
  expect(second.text).toContain("Low must not pass high.");
  const typed = (await second.reload()).all("input").filter(({ properties }) => properties.type !== "hidden");
  expect(typed.map(({ properties }) => properties.value)).toEqual(["12", "2"]);
  expect(await got(await second.submit({ Low: "1", High: "2" }))).toEqual({ note: null, low: 1, high: 2 });
  expect(await got(await (await start("list")).submit({ First: "a" }, "Save"))).toEqual(["a", false]);
});

test("validators from before optional and withChoices still run", async () => {
  const screen = await start("choices");
  expect((await screen.submit({ Answer: "2030-01-06" }, "Book")).text).toContain("Not on a Sunday.");
  expect((await screen.submit({}, "Book")).text).toContain("Booking needs a day.");
  expect((await screen.submit({}, "Book", { _command: "answer.0.2" })).text).toContain("not offered");
  expect(await got(await screen.submit({}, "Skip"))).toEqual({ choice: 0, returnValue: "undefined" });
});

test("confirm gives true or false", async () => {
  expect(await got(await (await start("confirm")).submit({}, "Confirm"))).toBe(true);
  expect(await got(await (await start("confirm")).submit({}, "Cancel"))).toBe(false);
  expect((await (await start("mustConfirm")).submit({}, "Cancel")).text).toContain("There is no way back.");
});

test("search gives the app's own results, and outlives a failed search", async () => {
  const screen = await start("searchMany");
  const lookUp = (query: string) =>
    new Client(quire).fetch(`${screen.url}?_lookup=${screen.nameOf("Answer")}&_query=${query}`);
  expect(await (await lookUp("fail")).text()).toContain("The index is down.");
  const found = await Promise.all(
    ["ash", "sh", "ced"].map(async (query) => (await (await lookUp(query)).json()) as any),
  );
  const done = await screen.submit({ Answer: found.map(({ data }) => data[0].value) });
  expect(await got(done)).toEqual([
    { id: 1, name: "Ash" },
    { id: 3, name: "Cedar" },
  ]);
});

describe("uploads", () => {
  const json = new File(['{"a":1}'], "Stock.JSON", { type: "application/json" });

  test("a file is stored once, survives a refused step, and can be read in every way", async () => {
    const refused = await (await start("file")).submit({ Answer: json });
    expect(refused.text).toContain("Stock.JSON");
    const kept = refused
      .all("input")
      .find(({ properties }) => properties.name === refused.nameOf("Answer") && properties.value);
    const { url, ...read } = await got(await refused.submit({ Answer: kept.properties.value, Note: "x" }));
    expect(read).toEqual({ name: "Stock.JSON", extension: ".JSON", size: 7, json: { a: 1 }, bytes: 7 });
    expect(await (await fetch(url)).text()).toBe('{"a":1}');
  });

  test.each([
    ["of the wrong kind", new File(["x"], "stock.exe"), "ends in .json"],
    ["just too large", new File([new Uint8Array(20 * 1024 * 1024 + 1)], "big.json"), "limit of 20 MB"],
    ["far too large", new File([new Uint8Array(40 * 1024 * 1024)], "huge.json"), "limit of 20 MB"],
    ["named but never sent", "some-other-file", "Upload a file."],
  ])("a file %s is refused at its field, and the run lives", async (_case, Answer, message) => {
    const screen = await start("file");
    expect((await screen.submit({ Answer, Note: "x" })).text).toContain(message);
    expect(await got(await screen.submit({ Answer: json, Note: "x" }))).toMatchObject({ size: 7 });
  });

  test("multiple takes several, large ones too, and checks each", async () => {
    const screen = await start("files");
    expect((await screen.submit({ Answer: [json, new File([], "none.txt")] })).text).toContain("No empty files.");
    const large = new File([new Uint8Array(6_000_000)], "large.bin");
    expect(await got(await screen.submit({ Answer: [json, large] }))).toEqual(["Stock.JSON 7", "large.bin 6000000"]);
  });

  test("generatePresignedUrls sends the file to the app's own storage", async () => {
    const received: string[] = [];
    const storage = createServer(async (request, response) => {
      received.push(`${request.method} ${request.url} ${await buffer(request)}`);
      response.end();
    });
    await new Promise<void>((resolve) => storage.listen(0, "127.0.0.1", resolve));
    const screen = await start(`presigned?storage=http://127.0.0.1:${(storage.address() as AddressInfo).port}`);
    const done = await screen.submit({ Answer: json }).finally(() => storage.close());
    expect(await got(done)).toBe("https://files.example.com/Stock.JSON");
    expect(received).toEqual(['PUT /Stock.JSON {"a":1}']);
  });
});

describe("confirmIdentity", () => {
  async function codeFor(client: Client): Promise<string> {
    const { data } = await quire.api.get("/outbox");
    return JSON.stringify(data.find((mail: any) => JSON.stringify(mail).includes(client.user.email))).match(
      /code is (\d+)/,
    )![1]!;
  }

  test("takes the mailed code, and then asks no more within the grace period", async () => {
    const client = await newClient(quire);
    const screen = await client.start("inputs/identity");
    const code = await codeFor(client);
    expect((await screen.submit({ "Who are you?": "wrong" }, "Confirm")).text).toContain("Tries left: 4");
    const done = await screen.submit({ "Who are you?": code }, "Confirm");
    expect(await entryOf(quire, done)).toMatchObject({
      result: { got: true },
      answers: [{ value: "Identity confirmed" }],
    });
    expect(await got(await client.start("inputs/identity"))).toBe(true);
    expect(await got(await (await client.start("inputs/identity?always=1")).submit({}, "Cancel"))).toBe(false);
  });

  test("takes no code after the fifth wrong one, even if a validator keeps it open", async () => {
    const client = await newClient(quire);
    let screen = await client.start("inputs/insistent");
    for (const code of [..."abcde", await codeFor(client)])
      screen = await screen.submit({ "Who are you?": code }, "Confirm");
    expect(screen.text).toContain("Not yet.");
  });

  test("gives false after five wrong codes", async () => {
    let screen = await (await newClient(quire)).start("inputs/identity");
    for (let tries = 0; tries < 5; tries++)
      screen = await screen.submit({ "Who are you?": `wrong ${tries}` }, "Confirm");
    expect(await got(screen)).toBe(false);
  });

  test("asks the admin for the admin token", async () => {
    const screen = await start("identity");
    expect(await got(await screen.submit({ "Who are you?": quire.server.adminToken }, "Confirm"))).toBe(true);
  });
});
