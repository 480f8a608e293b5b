// Never run: the type checker is the test. Each `same` fails to compile unless its two types are identical.
import Interval, { Action, ctx, io, Layout, Page } from "quire/tools";

type Same<Left, Right> = (<T>() => T extends Left ? 1 : 2) extends <T>() => T extends Right ? 1 : 2 ? true : false;

declare function same<Expected>(): <Actual>(
  value: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => undefined;

interface Part {
  code: string;
  weight: number;
}
declare const parts: Part[];

export const inference = new Action(async () => {
  same<string>()(await io.input.text("a"));
  same<string>()(await io.input.email("a", { defaultValue: null }));
  same<string>()(await io.input.richText("a"));
  same<URL>()(await io.input.url("a"));
  same<number>()(await io.input.number("a", { currency: "EUR" }));
  same<number>()(await io.input.slider("a", { min: 0, max: 1 }));
  same<boolean>()(await io.input.boolean("a"));
  same<Date>()((await io.input.date("a", { min: new Date() })).jsDate);
  same<number>()((await io.input.time("a")).hour);
  same<number>()((await io.input.datetime("a")).minute);
  same<string>()(await (await io.input.file("a")).text());
  same<number[] | undefined>()((await io.input.file("a").multiple().optional())?.map(({ size }) => size));
  same<boolean>()(await io.confirm("a"));
  same<boolean>()(await io.confirmIdentity("a"));
  same<null>()(await io.display.markdown("a"));

  same<string | undefined>()(await io.input.text("a").optional());
  same<string>()(await io.input.text("a").optional(false));
  same<string | undefined>()(await io.input.text("a").optional(Math.random() > 0.5));
  await io.input.number("a").validate((value) => same<number>()(value));

  same<"x" | "y">()(await io.select.single("a", { options: ["x", "y"] }));
  const option = await io.select.single("a", { options: [{ label: "One", value: 1, extra: true }] });
  same<boolean>()(Boolean(option.extra));
  same<number>()(option.value + 0);
  same<("x" | "y")[]>()(await io.select.multiple("a", { options: ["x", "y"], defaultValue: ["x"] }));
  same<Part[]>()(
    await io.select.table("a", { data: parts, columns: ["code", { label: "b", renderCell: (row) => row.weight }] }),
  );
  const search = io.search("a", { onSearch: async () => parts, renderResult: (part) => part.code });
  same<Part>()(await search);
  same<Part[]>()(await search.multiple({ defaultValue: parts }));
  const sheet = await io.experimental.spreadsheet("a", { columns: { code: "string", weight: "number?" } });
  same<{ code: string; weight: number | null }[]>()(sheet);

  same<[string, null, number | undefined]>()(
    await io.group([io.input.text("a"), io.display.heading("b"), io.input.number("c").optional()]),
  );
  same<{ name: string; part: Part }>()(await io.group({ name: io.input.text("a"), part: search }));
  same<string[]>()(await io.group(parts.map(({ code }) => io.input.text(code))));
  same<{ choice: "Save" | "drop"; returnValue: string }>()(
    await io.input.text("a").withChoices(["Save", { label: "Drop", value: "drop", theme: "danger" }]),
  );
  await io
    .group([io.input.boolean("a")])
    .withChoices(["Go"])
    .validate((answer) => same<{ choice: "Go"; returnValue: [boolean] }>()(answer));

  await io.display.table("a", {
    getData: async () => ({ data: parts }),
    rowMenuItems: (row) => [{ label: row.code, disabled: true }],
  });
  await io.display.table("a", {
    getData: async ({ offset }) => ({ data: parts.slice(offset) }),
    columns: ["code", { label: "b", accessorKey: "weight", renderCell: (row) => same<Part>()(row) }],
  });
  await io.display.grid("a", {
    data: parts,
    renderItem: (part) => ({ label: part.code, route: "b", params: { ...part } }),
  });
  same<string>()(ctx.user.email);
  const extensions = [".csv", ".txt"] as const;
  await io.input.file("a", { allowedExtensions: extensions });
  same<1 | 2>()(await io.select.single("a", { options: [1, 2] as const }));
  same<Part>()(await io.search("a", { initialResults: parts, renderResult: (part) => part.code, onSearch: () => [] }));

  // @ts-expect-error: a slider needs its bounds.
  await io.input.slider("a");
  // @ts-expect-error: only search and file can be multiple.
  await io.input.text("a").multiple();
  // @ts-expect-error: a confirmation cannot be in a group.
  await io.group([io.confirm("a")]);
  // @ts-expect-error: the rows have no such key.
  await io.display.table("a", { data: parts, columns: ["colour"] });
  // @ts-expect-error: there is no such display.
  await io.display.tabel("a", { data: parts });
});

export const olderForms = new Interval({
  apiKey: "unused",
  actions: { bare: async (io, ctx) => `${await io.input.text("a")} ${ctx.action.slug}`, object: { handler: () => 1 } },
  groups: {
    page: new Page({
      name: "a",
      handler: async () =>
        new Layout.Basic({
          title: async () => "a",
          metadata: [{ label: "a", value: Promise.resolve(1) }],
          menuItems: [{ label: "a", action: "bare" }],
        }),
    }),
  },
});
