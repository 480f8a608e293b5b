import { readFileSync } from "node:fs";
import { inPackage } from "../cli/paths.ts";
import { limits } from "../core/limits/index.ts";
import { DAY, HOUR, KB, MB, MINUTE, SECOND } from "../core/limits/units.ts";

const INTRODUCTION = `# Limits

Every limit of size, nesting, time and rate is in \`core/limits/\`, and this page is made from there
(\`npm test -- test/docs --update\`). Past a limit the refusal is quick and names it: 413 for a size, 429 for a rate,
and otherwise 400. A limit that names a setting can be changed with it.`;

const HEADINGS: Record<keyof typeof limits, string> = {
  request: "Requests",
  data: "Collections, records and queries",
  csv: "CSV",
  backup: "Backup and restore",
  files: "Files",
  people: "People and sign-in",
  notifications: "Notifications",
  pages: "Hosted pages",
  browser: "The browser",
  functions: "Functions and triggers",
  templates: "Templates",
  tools: "Tools",
  discord: "Discord",
  views: "Pages and tools in Discord",
  console: "The console",
};

type Units = readonly (readonly [size: number, name: string])[];

const BYTES: Units = [
  [KB * MB, "GB"],
  [MB, "MB"],
  [KB, "KB"],
  [1, "bytes"],
];
const TIMES: Units = [
  [DAY, "d"],
  [HOUR, "h"],
  [MINUTE, "min"],
  [SECOND, "s"],
  [1, "ms"],
];

/** In the largest unit that keeps it whole. A limit's name ends in its unit. */
function formatLimit(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => formatLimit(name, item)).join(", ");
  if (typeof value !== "number") return JSON.stringify(value);
  const amount = name.endsWith("Seconds") ? value * SECOND : value;
  const units = /(^b|B)ytes$/.test(name) ? BYTES : /(Ms|Seconds)$/.test(name) ? TIMES : [];
  const [size = 1, unit = ""] = units.find(([size]) => amount % size === 0) ?? [];
  return `${(amount / size).toLocaleString("en-US")} ${unit}`.trim();
}

function sectionFor(area: keyof typeof limits): string {
  const source = readFileSync(inPackage(`core/limits/${area}.ts`), "utf8");
  const comments = [...source.matchAll(/\/\*\*((?:(?!\*\/).)*)\*\/\n {2}(\w+):/gs)];
  const meanings = new Map(comments.map(([, text = "", name]) => [name, text.replace(/\s*\n\s*\*?\s*/g, " ").trim()]));
  const rows = Object.entries(limits[area]).map(([name, value]) => {
    return `| \`${name}\` | ${formatLimit(name, value)} | ${meanings.get(name)?.replaceAll("|", "\\|") ?? ""} |`;
  });
  return [`## ${HEADINGS[area]}`, "", "| Limit | Value | What it bounds |", "| --- | --- | --- |", ...rows].join("\n");
}

export function limitsPage(): string {
  const areas = Object.keys(HEADINGS) as (keyof typeof limits)[];
  return `${[INTRODUCTION, ...areas.map(sectionFor)].join("\n\n")}\n`;
}
