import { listCollections } from "../../core/collections/index.ts";
import type { Check } from "../../core/doctor-check.ts";
import { listFunctions } from "../../core/functions/functions.ts";
import { listRuns } from "../../core/functions/run-history.ts";
import { listPages } from "../../core/pages/index.ts";
import { listWarnings } from "../../core/pages/warnings.ts";
import { listUsers } from "../../core/people/users.ts";
import { counted } from "../../core/text.ts";
import type { Metric, ViewNode } from "../../core/view/nodes.ts";
import type { View } from "../../core/view/view.ts";
import { diagnose } from "../pages-runtime/doctor/index.ts";
import { uploadForm } from "./import/upload.ts";
import { column } from "./kit/layout.ts";
import { screens } from "./kit/screens.ts";
import { table } from "./kit/table.ts";
import { at, link, type Ui } from "./kit/ui.ts";
import { badge, lines, number, text } from "./kit/values.ts";

const COUNT_ONLY = { page: 1, pageSize: 1 };
const CHECK_TONES = { ok: "green", warning: "yellow", problem: "red" } as const;

async function figures(ui: Ui): Promise<Metric[]> {
  const { scope } = ui;
  const [collections, pages, functions, failures, users] = await Promise.all([
    listCollections(scope),
    listPages(scope),
    listFunctions(scope, COUNT_ONLY),
    listRuns(scope, {}, { ...COUNT_ONLY, status: "failure" }),
    listUsers(scope, COUNT_ONLY),
  ]);
  const figure = (label: string, count: number, ...route: [string, Record<string, string>?]): Metric => ({
    label,
    value: { type: "link", label: number(count), to: at(ui, ...route) },
  });
  return [
    figure("Collections", collections.length, "collections"),
    figure("Pages", pages.length, "pages"),
    figure("Functions", functions.meta.total, "functions"),
    figure("Failed runs", failures.meta.total, "runs", { status: "failure" }),
    figure("Users", users.meta.total, "users"),
  ];
}

async function pageWarnings(ui: Ui): Promise<ViewNode[]> {
  const warned = (await listWarnings(ui.scope)).filter(({ warnings }) => warnings.length > 0);
  if (warned.length === 0) return [];
  return [
    table(warned, {
      id: "warnings",
      title: "Pages to look at",
      columns: {
        Page: ({ name }) => text(name),
        Finding: ({ warnings }) => {
          if (warnings.some(({ code }) => code === "BROKEN_BLOCK")) return badge("Broken block", "red");
          if (warnings.some(({ code }) => code === "PUBLIC_WRITE")) return badge("Anyone can write", "orange");
          if (warnings.some(({ code }) => code === "PUBLIC_FIELDS")) return badge("Anyone can read", "yellow");
          return badge(counted(warnings.length, "warning"));
        },
        Collections: ({ warnings }) => text(warnings.flatMap(({ collection }) => collection ?? []).join(", ")),
      },
      open: ({ slug, warnings }) =>
        at(ui, `pages/${slug}/${warnings[0]?.code.startsWith("PUBLIC") ? "settings" : "json"}`),
    }),
  ];
}

/** The checks cover every workspace and call Discord, so they are for the administrator, and wait to be asked for. */
async function health(ui: Ui): Promise<ViewNode[]> {
  if (ui.scope.viewer?.kind !== "admin-token") return [];
  const heading = { id: "health", title: "Deployment", description: "Bindings, secrets, migrations and Discord." };
  if (!ui.params.check) {
    return [
      { ...heading, type: "heading", actions: [link("Run the checks", { type: "params", set: { check: "1" } })] },
    ];
  }
  const checks = (await diagnose(ui.scope)).filter(({ subject }) => !subject.startsWith("Page"));
  return [
    table<Check>(checks, {
      ...heading,
      columns: {
        Check: ({ subject }) => text(subject),
        Status: ({ status }) => badge(status, CHECK_TONES[status]),
        Finding: ({ message, fix = "" }) => lines([message, fix]),
      },
    }),
  ];
}

async function draw(ui: Ui): Promise<View> {
  const [metrics, warnings, checks] = await Promise.all([figures(ui), pageWarnings(ui), health(ui)]);
  const start = uploadForm(ui, {
    title: "Start from a spreadsheet",
    description: "Turn a CSV file into a collection and a dashboard. You see a preview before anything is made.",
  });
  return {
    title: "Overview",
    sections: column({ type: "metrics", id: "figures", metrics }, start, ...warnings, ...checks),
  };
}

export const overview = screens({ name: "Overview" }, { "": draw });
