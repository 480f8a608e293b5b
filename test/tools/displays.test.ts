import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { Client, SAMPLE_APP } from "./client.ts";

const quire = useQuire({ app: SAMPLE_APP });
const admin = () => new Client(quire);

test.each([
  ["a page", () => admin().send("displays/page")],
  ["an action", () => admin().start("displays/action")],
])("every display shows in %s", async (_where, open) => {
  const screen = await open();
  for (const markup of ["<strong>bold</strong>", "<p>Kept</p>", "<strong>Full</strong>", "tour.mp4"]) {
    expect(screen.html).toContain(markup);
  }
  expect(screen.html).not.toContain("'lost'");
  expect(screen.text).toMatch(/Warehouse.*x = 1 < 2.*9007199254740993.*9,007,199,254,740,993.*1,200.*Crate 3/);
  expect(screen.text).not.toContain("Crate 4");
  expect(
    ["Count", "Manual", "Params", "Restock =A1", "Remove", "https://example.com/b"].map((label) => screen.href(label)),
  ).toEqual([
    "/main/tools/runs/work",
    "https://example.com/manual",
    "/main/tools/runs/params?zero=0",
    "/main/tools/runs/params?shelf=%3DA1",
    undefined,
    "https://example.com/b",
  ]);

  const pixel = await admin().fetch(
    screen.all("img").find(({ properties }) => properties.alt === "A red pixel").properties.src,
  );
  expect(pixel.headers.get("Content-Type")).toBe("image/png");
  const download = screen.all("a").find(({ properties }) => properties.href?.includes("_download"));
  const csv = await (await admin().fetch(download.properties.href)).text();
  expect(csv).toBe(`shelf,note,Stock\r\n'=A1,**Full**,-2\r\n"B, upper",https://example.com/b,1200\r\n`);
});

test("a grid pages and filters", async () => {
  expect((await admin().send("displays/page?io10.page=2")).text).toMatch(/Gallery.*Crate 4.*Crate 5/);
  const { text } = await admin().send("displays/page?io10.search=CRATE 5");
  expect(text.match(/Crate \d/g)).toEqual(["Crate 5"]);
});

test("50,000 rows are paged, sorted, filtered and downloaded on the server, after the run has ended", async () => {
  const screen = await admin().start("displays/big");
  const names = async (state: Record<string, string>) => {
    const query = Object.fromEntries(Object.entries(state).map(([name, value]) => [`io0-0.${name}`, value]));
    return (await screen.reload(query)).rows.map(([name]) => name);
  };
  expect(screen.rows).toHaveLength(20);
  expect(screen.html.length).toBeLessThan(50_000);
  expect((await names({ page: "2" }))[0]).toBe("Crate 21");
  expect((await names({ page: "999999" })).at(-1)).toBe("Crate 50000");
  expect((await names({ sort: "-0" })).slice(0, 2)).toEqual(["Crate 50000", "Crate 49999"]);
  expect((await names({ sort: "1" }))[0]).toBe("Crate 2");
  expect((await names({ sort: "1", page: "2500" })).at(-1)).toBe("Crate 49995");
  expect(await names({ search: "crate 4999", sort: "-0" })).toHaveLength(11);
  expect((await names({ sort: "99", page: "x" }))[0]).toBe("Crate 1");
  const csv = await (await admin().fetch(`${screen.url}?_download=io0-0`)).text();
  expect(csv.trimEnd().split("\r\n")).toHaveLength(50_001);
});

describe("getData", () => {
  test.each([
    ["", "0 2"],
    ["io0.page=3&io0.search=oak&io0.sort=-1", "oak by desc 4 2"],
    ["io0.sort=7", "0 2"],
  ])("is asked for one page, and only ever by a real column (%s)", async (query, asked) => {
    expect((await admin().send(`displays/fetchedPage?${query}`)).rows).toEqual([[asked, "admin"]]);
  });

  test("that throws spoils its table, and the step stays open", async () => {
    const screen = await (await admin().start("displays/fetched")).reload({ "io0-0.search": "fail" });
    expect(screen.text).toContain("The query timed out.");
    expect((await screen.submit({ Answer: "x" })).text).toContain("Completed");
  });
});

describe("a page", () => {
  test("takes promises and functions, and shows each failure in its place", async () => {
    const screen = await admin().send("displays/lazy?id=7&io1.page=2");
    expect(screen.text).toMatch(
      /Shelf id .*page's description.*No description today.*Crates 1,234.*Still here.*only shows things/,
    );
    expect((await admin().send("errors")).text).toContain("displays/lazy admin Error: No description today.");
  });

  test("can redirect", async () => {
    expect((await admin().send("displays/moved")).url).toBe(`${quire.url}/main/tools/displays/lazy`);
  });

  test("names the display that a misspelt one was meant to be", async () => {
    expect((await admin().send("displays/misspelt")).text).toContain('Did you mean "metadata"?');
  });
});

test("routes can be added and removed while running", async () => {
  await admin().start("add");
  expect((await admin().start("added")).text).toContain("from an added route");
  await admin().start("remove");
  expect((await admin().send("added")).status).toBe(404);
});
