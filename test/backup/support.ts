import { randomBytes } from "node:crypto";
import { expect, vi } from "vitest";
import type { Api } from "../support/quire.ts";

export function siteOf({ url, token, slug }: Api) {
  return { url, token, workspace: slug };
}

export const FILE_BYTES = randomBytes(6 * 1024 * 1024);

const CODE = `exports.handler = async (event, context) => ({
  secrets: [context.environment.API_KEY.length, triggerParams.key?.length],
  echo: executionParams.filler,
});`;

const board = (title) => ({
  sections: [
    {
      id: "main",
      blocks: [
        {
          id: "list",
          blockType: "table",
          title,
          dataSource: { type: "structure", ref: "lockers", config: { sort: "size" } },
        },
      ],
    },
  ],
});

/** Gives a workspace something of every kind, through the API. */
export async function furnish(api: Api) {
  const file = await api.post("/files?name=scan.bin", FILE_BYTES);
  await api.post("/files?name=empty.txt", new Uint8Array());
  await api.post("/collections", {
    name: "Lockers",
    properties: [
      { name: "name", type: "string", isUnique: true },
      { name: "size", type: "number" },
      { name: "note", type: "string" },
      { name: "code", type: "string", isSecret: true },
      { name: "next", type: "reference", target: "lockers" },
      { name: "scan", type: "file" },
    ],
  });
  const rows = Array.from({ length: 2100 }, (_, size) => JSON.stringify({ name: `Шкаф\u2028${size}`, size }));
  await api.post("/records/slug/lockers/load", rows.join("\n"));
  const [locker, deleted, large] = (await api.get("/records/slug/lockers?sort=size")).data;
  await api.patch(`/records/${locker.id}`, { data: { code: "sample-code", next: large.id, scan: file.id } });
  await api.patch(`/records/${large.id}`, { data: { note: '"'.repeat(500_000) } });
  await api.delete(`/records/${deleted.id}`);
  await api.post("/collections", { name: "Retired", properties: [] });
  await api.post("/records/slug/retired", { data: {} });
  await api.delete("/collections/retired");
  await api.post("/queries", { name: "Large lockers", collection: "lockers", query: { where: { size: { gt: 5 } } } });

  const page = await api.post("/pages", { name: "Lockers", slug: "lockers", pageType: "list" });
  for (const title of ["First title", "Second title"]) {
    await api.post(`/pages/${page.id}/versions`, { definition: board(title) });
    await api.post(`/pages/${page.id}/publish`);
  }
  await api.put(`/pages/${page.id}/access-policy`, { accessMode: "role-gated", requiredRoles: ["staff"] });
  await api.put("/pages/theme", { config: { primaryColor: "#225588" } });
  await api.put("/pages/navigation", { groups: [{ label: "Storage", pages: ["lockers"] }] });
  await api.post("/email-templates", { name: "welcome", subject: "Welcome", text: "Hello" });
  await api.put("/sign-up-policy", { open: true, domains: ["example.com"] });
  await api.post("/applied-files", { files: [{ key: "pages/lockers", fileHash: "a", siteHash: "b" }] });
  const headers = { Authorization: `Bearer ${api.token}` };
  await (await fetch(`${api.url}/${api.slug}/tools/greet`, { method: "POST", headers })).text();
  const hasEnded = async () => expect(JSON.stringify(await api.get("/tools/runs"))).toContain("Sample greeting");
  await vi.waitFor(hasEnded, { timeout: 30_000 });
  await api.post("/tools/queue", { route: "greet" });
  const user = await api.post("/users", { email: "staff@example.com", roles: ["staff"] });
  const { token } = await api.post(`/users/${user.id}/tokens`);

  const fn = await api.post("/functions", {
    name: "report",
    code: `${CODE} // draft`,
    environment: { API_KEY: "sample-key" },
  });
  await api.patch(`/functions/${fn.id}`, { code: CODE });
  const addTrigger = (name, executionType, triggerMetadata) =>
    api.post("/function-triggers", { name, functionId: fn.id, executionType, triggerMetadata });
  await addTrigger("by-hand", "on-demand", { params: { key: { value: "sample-param", encrypt: true } } });
  await addTrigger("on-create", "event-driven", { event: "record_created", recordSlug: "lockers" });
  const first = await api.post("/function-triggers/by-hand/execute", { params: { filler: "x".repeat(300_000) } });
  const run = await api.post(`/functions/${fn.id}/rerun/${first.executionId}`, { triggerParams: { key: "abc" } });
  return { file, locker, page, token, fn, run };
}

/** All that the API shows of a workspace, without what names its deployment or its slug. */
export async function portrait(api: Api) {
  const [page] = (await api.get("/pages")).data;
  const paths = [
    "/collections",
    ...[1, 2, 3, 4, 5].map((number) => `/records/slug/lockers?deleted=include&pageSize=500&page=${number}`),
    "/queries",
    "/pages",
    `/pages/${page.id}/versions`,
    "/pages/theme",
    "/pages/navigation",
    "/email-templates",
    "/sign-up-policy",
    "/applied-files",
    "/tools/runs",
    "/users",
    "/files",
    "/functions",
    "/function-triggers",
    "/functions/report/executions",
  ];
  const answers = JSON.stringify(await Promise.all(paths.map(async (path) => [path, await api.get(path)])));
  return JSON.parse(answers.replaceAll(api.url, "").replaceAll(api.slug, ""), (key, value) =>
    key === "nextCursor" ? undefined : value,
  );
}
