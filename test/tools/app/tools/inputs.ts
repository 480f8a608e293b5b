import { type IntervalActionHandler, io, Page } from "quire/tools";
import { exactly } from "./witness.ts";

const TREES = ["Alder", "Ash", "Birch", "Cedar"].map((name, id) => ({ id, name }));
const SIZES = [
  { label: "Small", value: 1, grams: 100 },
  { label: "Large", value: "1", grams: 900 },
];

const findTree = () =>
  io.search("Answer", {
    onSearch: async (query) => {
      if (query === "fail") throw new Error("The index is down.");
      return TREES.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()));
    },
    renderResult: ({ name }) => ({ label: name, description: "A tree" }),
  });

const prompts: Record<string, IntervalActionHandler> = {
  text: () => io.input.text("Answer", { minLength: 2, maxLength: 5, helpText: "A short word" }),
  multiline: () => io.input.text("Answer", { multiline: true }),
  optional: () => io.input.text("Answer").optional(),
  disabled: () => io.input.text("Answer", { disabled: true, defaultValue: "fixed" }),
  email: () => io.input.email("Answer"),
  url: () => io.input.url("Answer"),
  richText: () => io.input.richText("Answer"),
  number: () => io.input.number("Answer", { min: 0 }),
  money: () => io.input.number("Answer", { currency: "USD", max: 100 }),
  slider: () => io.input.slider("Answer", { min: 0, max: 1, step: 0.1 }),
  boolean: () => io.input.boolean("Answer"),
  date: () => io.input.date("Answer", { min: { year: 2020, month: 1, day: 1 } }),
  time: () => io.input.time("Answer", { max: { hour: 18, minute: 0 } }),
  datetime: () => io.input.datetime("Answer"),
  single: () => io.select.single("Answer", { options: SIZES, defaultValue: SIZES[1] }),
  searchable: () => io.select.single("Answer", { options: TREES.map(({ name }) => name), searchable: true }),
  multiple: () => io.select.multiple("Answer", { options: ["red", 2, true], maxSelections: 2 }),
  table: () => io.select.table("Answer", { data: TREES, minSelections: 2 }),
  search: findTree,
  searchMany: () => findTree().multiple(),
  spreadsheet: () =>
    io.experimental.spreadsheet("Answer", { columns: { item: "string", count: "number?", sold: "boolean" } }),
  defaults: () =>
    io.group([
      io.select.table("Rows", { data: TREES, initiallySelected: ({ id }) => id === 2 }),
      io.select.multiple("Colours", { options: ["red", "green"], defaultValue: ["green", "mauve"] }),
      findTree().multiple({ defaultValue: TREES.slice(0, 1) }),
      io.input.time("Time", { defaultValue: { hour: 7, minute: 5 } }),
      io.input.number("Zero", { defaultValue: 0 }),
      io.input.boolean("Ticked", { defaultValue: true }),
      io.experimental.spreadsheet("Sheet", { columns: { item: "string" }, defaultValue: [{ item: "Glue" }] }),
    ]),
  confirm: () => io.confirm("Go ahead?", { helpText: "It cannot be undone." }),
  mustConfirm: () => io.confirm("Go ahead?").validate((agreed) => (agreed ? undefined : "There is no way back.")),
  insistent: () => io.confirmIdentity("Who are you?").validate((isConfirmed) => (isConfirmed ? undefined : "Not yet.")),
  identity: (_io, { params }) => io.confirmIdentity("Who are you?", { gracePeriodMs: params.always ? 0 : undefined }),
  choices: () =>
    io.input
      .date("Answer")
      .validate(({ jsDate }) => (jsDate.getUTCDay() === 0 ? "Not on a Sunday." : undefined))
      .optional()
      .withChoices(["Book", { label: "Skip", value: 0, theme: "danger" }])
      .validate(({ choice, returnValue }) => (choice === "Book" && !returnValue ? "Booking needs a day." : undefined)),
  group: () =>
    io
      .group({
        note: io.display.markdown("Give **both** ends."),
        low: io.input.number("Low").validate(async (low) => (low === 13 ? "Not 13." : undefined)),
        high: io.input.number("High"),
      })
      .validate(({ low, high }) => (low > high ? "Low must not pass high." : undefined)),
  list: () => io.group([io.input.text("First"), io.input.boolean("Second")], { continueButton: { label: "Save" } }),
  async file() {
    const [file] = await io.group([io.input.file("Answer", { allowedExtensions: [".json"] }), io.input.text("Note")]);
    const { name, extension, size } = file;
    return {
      name,
      extension,
      size,
      json: await file.json(),
      bytes: (await file.buffer()).length,
      url: await file.url(),
    };
  },
  async files() {
    const files = await io.input
      .file("Answer")
      .validate(({ size }) => (size === 0 ? "No empty files." : undefined))
      .multiple();
    return files.map(({ name, size }) => `${name} ${size}`);
  },
  async presigned(_io, { params }) {
    const generatePresignedUrls = async ({ name }: { name: string }) => ({
      uploadUrl: `${params.storage}/${name}`,
      downloadUrl: `https://files.example.com/${name}`,
    });
    return (await io.input.file("Answer", { generatePresignedUrls })).url();
  },
};

const echoed = Object.entries(prompts).map(([slug, ask]): [string, IntervalActionHandler] => [
  slug,
  async (io, ctx) => ({ got: exactly(await ask(io, ctx)) }),
]);

export default new Page({ name: "Inputs", routes: Object.fromEntries(echoed) });
