import type { Value } from "../../../core/view/values.ts";
import type { View } from "../../../core/view/view.ts";
import { badge, command, link, money, ordersTable, picture, sampleOrders, section, text } from "./samples.ts";

const VALUES: Record<string, Value> = {
  Text: text("Sample Customer 1"),
  Empty: { type: "empty" },
  Money: money(-1204.5),
  "Big integer": { type: "number", value: "9007199254740993" },
  Yes: { type: "boolean", value: true },
  Day: { type: "date", day: "2031-03-04" },
  Instant: { type: "datetime", iso: "2031-03-04T23:30:00Z" },
  Badges: {
    type: "list",
    items: (["gray", "red", "orange", "yellow", "green", "blue", "purple", "pink"] as const).map((tone) => ({
      type: "badge",
      text: tone,
      tone,
    })),
  },
  Link: { type: "link", label: text("example.com"), to: { type: "url", url: "https://example.com" } },
  Image: { type: "image", url: picture(200), alt: "Hills" },
  File: { type: "file", name: "invoice.pdf", url: "/invoice.pdf", bytes: 48_000 },
  Colour: { type: "text", text: "#14a3a0", style: "color" },
  Words: { type: "list", items: [text("fragile"), text("gift")] },
  Markdown: { type: "markdown", text: "**Bold** and `code`" },
  Notes: { type: "text", text: "Leave at the side door.\nRing twice.", style: "multiline" },
  JSON: { type: "json", value: { floor: 2 } },
};

const MARKDOWN = `### Packing notes
Wrap each item, then see the [checklist](https://example.com). Use \`tape\` freely.

- [x] Label printed
- [ ] Box sealed

> Heavy things go at the bottom.

| Box | Holds |
| --- | ---: |
| Small | 2 kg |`;

export function content(): View {
  const fields = Object.entries(VALUES).map(([label, value]) => ({ label, value }));
  const levels = ["info", "success", "warning", "error"] as const;
  return {
    title: "Content",
    breadcrumbs: [{ label: "Orders", to: { type: "page", slug: "orders" } }],
    actions: [link("Edit", {}), command("Unavailable", "none", { disabled: true })],
    sections: [
      section(
        "hero",
        "stack",
        [{ id: "hello", type: "markdown", text: "Every value and every block that only shows something." }],
        { kind: "hero", title: "Welcome" },
      ),
      section("values", "single-column", [
        { id: "grid", type: "fields", title: "Values", fields },
        { id: "as-cards", type: "fields", layout: "card", fields: fields.slice(0, 4) },
      ]),
      section(
        "notices",
        "two-column",
        levels.map((level) => ({ id: level, type: "notice", level, message: `A notice of the kind ${level}.` })),
        { kind: "exceptions", title: "Notices" },
      ),
      section("prose", "two-column", [
        { id: "markdown", type: "markdown", title: "Markdown", text: MARKDOWN },
        {
          id: "list",
          type: "fields",
          title: "As a list",
          layout: "list",
          fields: [...fields.slice(0, 3), { label: "Stage", value: badge("packed") }],
        },
        {
          id: "code",
          type: "code",
          title: "Code",
          language: "sh",
          code: "curl https://example.com/orders \\\n  --header 'Accept: application/json'",
        },
        {
          id: "tree",
          type: "tree",
          title: "Tree",
          data: { number: "SO-1001", paid: true, lines: [{ quantity: 2 }], note: null },
        },
        {
          id: "html",
          type: "html",
          title: "HTML",
          keepStyles: true,
          html: '<style>.panel{padding:16px;border-radius:8px;background:#123;color:#fff}</style><div class="panel">Styled by its author</div>',
        },
        {
          id: "image",
          type: "image",
          url: picture(20),
          alt: "Hills",
          caption: "A caption",
          size: "medium",
          align: "center",
        },
      ]),
      section("lists", "single-column", [
        {
          id: "heading",
          type: "heading",
          title: "A heading",
          description: "With a description.",
          actions: [link("An action", {})],
        },
        {
          id: "cards",
          type: "cards",
          cards: [0, 1, 2, 3].map((index) => ({
            key: `${index}`,
            title: `Sample Product ${index + 1}`,
            subtitle: "In stock",
            image: { url: picture(index * 70 + 150), alt: "" },
            open: link("Open", { product: `${index}` }),
            actions: ["Edit", "Copy", "Archive"].map((label) => command(label, label)),
          })),
        },
        {
          ...ordersTable(sampleOrders(), { size: "3" }),
          search: undefined,
          filters: undefined,
          orientation: "vertical",
          title: "Turned on its side",
        },
        { id: "none", type: "table", title: "An empty table", columns: [], rows: [], emptyText: "No refunds yet" },
        { id: "video", type: "video", url: "https://youtu.be/sample-video", title: "A video", size: "medium" },
      ]),
    ],
  };
}
