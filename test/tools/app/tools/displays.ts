import { ctx, io, Layout, Page } from "quire/tools";

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==";

const crates = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ name: `Crate ${index + 1}`, weight: index % 7 === 0 ? null : index }));

const everyDisplay = () => [
  io.display.heading("Warehouse", { description: "All of it", menuItems: [{ label: "Count", route: "runs/work" }] }),
  io.display.markdown(`
    Some **bold** text.
  `),
  io.display.html("Markup", { html: "<p>Kept</p><script>document.title = 'lost'</script>" }),
  io.display.code("Snippet", { code: "let x = 1 < 2;", language: "js" }),
  io.display.link("Manual", { href: "https://example.com/manual" }),
  io.display.object("Raw", { data: { serial: 9007199254740993n, nested: [{ ok: true }] } }),
  io.display.metadata("Facts", {
    layout: "card",
    data: [
      { label: "Serial", value: async () => 9007199254740993n },
      { label: "Opened", value: new Date("2030-03-01") },
      { label: "Next", value: "Params", route: Promise.resolve("runs/params"), params: { zero: 0 } },
    ],
  }),
  io.display.image("Pixel", { buffer: Uint8Array.fromBase64(PIXEL), alt: "A red pixel", size: "thumbnail" }),
  io.display.video("Tour", { url: "https://example.com/tour.mp4", muted: true }),
  io.display.table("Shelves", {
    data: [
      { shelf: "=A1", note: "**Full**", stock: -2 },
      { shelf: "B, upper", note: "https://example.com/b", stock: 1200 },
    ],
    columns: [
      "shelf",
      "note",
      { label: "Stock", renderCell: ({ stock }) => ({ label: stock, highlightColor: stock < 0 ? "red" : undefined }) },
    ],
    rowMenuItems: ({ shelf }) => [
      { label: `Restock ${shelf}`, action: "runs/params", params: { shelf } },
      { label: "Remove", disabled: true },
    ],
  }),
  io.display.grid("Gallery", {
    data: crates(5),
    defaultPageSize: 3,
    renderItem: ({ name }) => ({ title: name, description: "Wooden", route: "runs/params", params: { name } }),
  }),
];

const fetched = () =>
  io.display.table("Fetched", {
    defaultPageSize: 2,
    async getData(request) {
      if (request.queryTerm === "fail") throw new Error("The query timed out.");
      return { data: [{ asked: Object.values(request).join(" ").trim(), by: ctx.user.role }], totalRecords: 9 };
    },
  });

export default new Page({
  name: "Displays",
  routes: {
    page: new Page({ name: "Every display", handler: () => new Layout({ children: everyDisplay() }) }),
    async action() {
      for (const display of everyDisplay()) await display;
      return { serial: 9007199254740993n };
    },
    fetchedPage: new Page({ name: "Fetched", handler: () => new Layout({ children: [fetched()] }) }),
    fetched: () => io.group([fetched(), io.input.text("Answer")]),
    big: () => io.display.table("Crates", { data: crates(50_000) }),
    pick: async () => (await io.select.table("Crates", { data: crates(50_000) })).map(({ name }) => name),
    async day() {
      const { jsDate } = await io.input.date("Day", { defaultValue: new Date("2030-03-01") });
      return { jsDate };
    },
    lazy: new Page({
      name: "Lazy",
      handler: (display, { params }) =>
        new Layout.Basic({
          title: Promise.resolve(`Shelf ${Object.keys(params)}`),
          description: () => Promise.reject(new Error("No description today.")),
          metadata: [{ label: "Crates", value: () => 1234 }],
          children: [display.markdown("Still here"), io.input.text("Wrong") as never],
        }),
    }),
    moved: new Page({ name: "Moved", handler: () => ctx.redirect({ route: "displays/lazy" }) }),
    misspelt: new Page({ name: "Misspelt", handler: (display) => Reflect.get(display, "metdata")() }),
  },
});
