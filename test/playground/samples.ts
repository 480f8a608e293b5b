import { crc32, deflateSync } from "node:zlib";
import { button, label, options, row, V2 } from "./bot.ts";

/** A PNG of one colour. */
export function png(width = 120, height = 80): Uint8Array<ArrayBuffer> {
  const word = (value: number) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  const line = Buffer.from(`00${"5457e0".repeat(width)}`, "hex");
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([word(width), word(height), Buffer.from([8, 2, 0, 0, 0])])),
    chunk("IDAT", deflateSync(Buffer.concat(Array(height).fill(line)))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

export const FILES = { "chart.png": png(), "report.csv": "id\n1\n" };

export const CLASSIC = {
  content: "**Sample** report for <@300000000000000002>",
  embeds: [
    {
      color: 0x2fa36b,
      author: { name: "Sample Customer 1" },
      title: "Order 1001",
      url: "https://example.com/1001",
      description: "Packed <t:1700000000:D>\n> Leave it at the door",
      fields: ["Total", "Status", "Due"].map((name) => ({ name, value: `Sample ${name}`, inline: true })),
      thumbnail: { url: "attachment://chart.png" },
      footer: { text: "Page 1 of 3" },
      timestamp: "2026-01-02T03:04:05.000Z",
    },
  ],
  components: [
    row(
      button("Next", { emoji: { name: "👉" } }),
      button("Ship", { style: 3 }),
      button("Refund", { style: 4 }),
      button("Back", { style: 2, disabled: true }),
      { type: 2, style: 5, label: "Open", url: "https://example.com" },
    ),
    row({ type: 3, custom_id: "size", placeholder: "Size", options: options("Small", "Large") }),
    row({ type: 7, custom_id: "who", placeholder: "Who", max_values: 2 }),
  ],
};

export const LAYOUT = {
  flags: V2,
  components: [
    {
      type: 17,
      accent_color: 0x5457e0,
      components: [
        {
          type: 9,
          components: [{ type: 10, content: "## Orders\n-# Three are due\n- one\n- two `2`" }],
          accessory: { type: 11, media: { url: "attachment://chart.png" } },
        },
        { type: 14 },
        {
          type: 9,
          components: [{ type: 10, content: "Order 1001 ||hidden||" }],
          accessory: button("View", { style: 2 }),
        },
        { type: 12, items: [{ media: { url: "attachment://chart.png" }, description: "Sales" }] },
        { type: 13, file: { url: "attachment://report.csv" } },
        row({ type: 8, custom_id: "where", placeholder: "Where", channel_types: [15] }),
      ],
    },
  ],
};

export const MODAL = {
  custom_id: "order",
  title: "New order",
  components: [
    { ...label("Notes", { type: 4, style: 2, custom_id: "notes", max_length: 20 }), description: "For the packer" },
    label("Speed", { type: 21, custom_id: "speed", options: options("Slow", "Fast") }),
    label("Extras", { type: 22, custom_id: "extras", required: false, options: options("Wrap", "Card") }),
    label("Paid", { type: 23, custom_id: "paid", default: true }),
    label("Receipt", { type: 19, custom_id: "receipt", required: false }),
  ],
};

export const SELECT_MODAL = {
  custom_id: "assign",
  title: "Assign",
  components: [
    { type: 10, content: "Pick **one** of each." },
    label("Owner", { type: 5, custom_id: "owner" }),
    label("Size", {
      type: 3,
      custom_id: "size",
      options: [...options("Small"), { label: "Large", value: "l", default: true }],
    }),
    row({ type: 4, style: 1, custom_id: "why", label: "Why", value: "Because" }),
  ],
};

const option = (type: number, name: string, more = {}) => ({ type, name, description: `The ${name}`, ...more });

export const COMMANDS = [
  { name: "go", description: "Goes" },
  {
    name: "order",
    description: "Orders",
    options: [
      option(1, "add", {
        options: [
          option(3, "item", { required: true, autocomplete: true }),
          option(4, "count", { required: true, min_value: 0, max_value: 9 }),
          option(3, "size", { choices: [{ name: "Small one", value: "s" }] }),
          option(5, "gift"),
          option(6, "for"),
          option(7, "in", { channel_types: [0] }),
          option(8, "team"),
          option(11, "photo"),
        ],
      }),
      option(2, "notes", { options: [option(1, "clear")] }),
    ],
  },
  { name: "purge", description: "For administrators, in servers", default_member_permissions: "0", contexts: [0] },
  { type: 2, name: "Greet" },
  { type: 3, name: "Quote it" },
];
