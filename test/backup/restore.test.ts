import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { backUp } from "../../cli/transfer/back-up.ts";
import { restore } from "../../cli/transfer/restore.ts";
import { quireCli } from "../support/cli.ts";
import { Api, scratchFolder, usageOf, useQuire } from "../support/quire.ts";
import { FILE_BYTES, furnish, portrait, siteOf } from "./support.ts";

const app = {
  "quire.config.ts": `import { defineConfig } from "quire"; export default defineConfig({ workspace: "first-home" });`,
  "tools/greet.ts": `import { Action } from "quire/tools";
    export default new Action({ name: "Greet", handler: async () => ({ greeting: "Sample greeting" }) });`,
};
const home = useQuire({ app, settings: { QUIRE_SECRET_KEY: "the-first-sample-key-0123456789abcdef" } });
const abroad = useQuire({ settings: { QUIRE_SECRET_KEY: "the-other-sample-key-0123456789abcdef" } });
const folder = scratchFolder();
const archive = join(folder, "sample.quire.gz");
let source: Api;
let made: Awaited<ReturnType<typeof furnish>>;

const cli = ({ url, slug, token }: Api, ...args: string[]) =>
  quireCli([...args, "--url", url, "--workspace", slug], { env: { QUIRE_ADMIN_TOKEN: token } });
const restoreInto = (api: Api, file = archive) => restore(siteOf(api), file, { dryRun: false });
const fetchAs = (token, url) => fetch(url, { headers: { Authorization: `Bearer ${token}` } });

function rewritten(change: (lines: string[]) => string[]) {
  const file = join(folder, "changed.quire.gz");
  const lines = gunzipSync(readFileSync(archive)).toString().trimEnd().split("\n");
  writeFileSync(file, gzipSync(`${change(lines).join("\n")}\n`, { level: 1 }));
  return file;
}

async function expectWorking(copy: Api) {
  expect((await copy.post(`/records/${made.locker.id}/reveal`)).data).toEqual({ code: "sample-code" });
  expect((await copy.get(`/records/${made.locker.id}/history`)).meta.total).toBe(2);
  expect((await copy.get("/records/slug/lockers?search=ШКАФ")).meta.total).toBe(2099);
  const content = await fetchAs(copy.token, `${copy.base}/files/${made.file.id}/content`);
  expect(FILE_BYTES.equals(await content.bytes())).toBe(true);

  expect((await copy.get("/functions/report/executions")).meta.total).toBe(2);
  expect((await copy.post("/function-triggers/by-hand/execute", {})).result).toEqual({ secrets: [10, 12] });
  const { result } = await copy.post(`/functions/report/rerun/${made.run.executionId}`);
  expect(result).toEqual({ secrets: [10, 3], echo: "x".repeat(300_000) });

  expect((await copy.send("POST", "/records/slug/lockers", { data: { name: "Шкаф\u20287" } })).status).toBe(409);
  await copy.get("/records/slug/lockers?sort=size");
  const sorted = await copy.send("GET", "/records/slug/lockers?sort=size", undefined, { "Quire-Meter": "1" });
  expect(usageOf(sorted).rowsRead).toBeLessThan(200);
  await copy.post("/records/slug/lockers", { data: { name: "New" } });
  expect((await copy.get("/functions/report/executions")).meta.total).toBe(5);
}

beforeAll(async () => {
  // Tools run only in the app's own workspace.
  source = home.api;
  made = await furnish(source);
  expect(await cli(source, "export", archive)).toMatchObject({ code: 0, stderr: expect.stringContaining("secrets") });
});
afterAll(() => rmSync(folder, { recursive: true }));

test("only its owner can read an archive", () => expect(statSync(archive).mode & 0o777).toBe(0o600));

test("no sealed text is left in an archive, where another key could not open it", () => {
  const lines = gunzipSync(readFileSync(archive)).toString().trimEnd().split("\n");
  const texts = lines.map((line) => atob(JSON.parse(line).bytes ?? "") || line);
  expect(texts.join().match(/v1\.[\w-]{16}\.[\w-]{22,}/g)).toBeNull();
});

test("a deployment with another key gets everything, also when the restore was cut short", async () => {
  const copy = new Api(abroad.url, "moved", abroad.api.token);
  const cutShort = rewritten((lines) => lines.map((line) => line.replace(/^\{"table":"pages"/, '{"table":"later"')));
  await expect(restoreInto(copy, cutShort)).rejects.toThrow(/Run the same command again/);
  expect((await copy.get("/users")).meta.total).toBe(1);

  const { stdout } = await cli(copy, "import", archive, "--json");
  expect(JSON.parse(stdout)).toMatchObject({
    outcome: "restored",
    counts: { records: 2101, files: 2, tool_runs: 1, queued_actions: 1, applied_files: 1 },
  });
  expect(await portrait(copy)).toEqual(await portrait(source));
  expect(await (await fetchAs(made.token, `${abroad.url}/moved/lockers`)).text()).toContain("Second title");
  await expectWorking(copy);

  await copy.delete(`/records/${made.locker.id}?hard=true`);
  expect((await restoreInto(copy)).outcome).toBe("already-restored");
  expect((await copy.send("GET", `/records/${made.locker.id}`)).status).toBe(404);
});

test("a copy beside the original gets ids and bytes of its own, and none of its tokens", async () => {
  const before = await portrait(source);
  const copy = await home.workspace();
  const { warnings } = await restoreInto(copy);
  expect(warnings.join()).toMatch(/get new ones \(4\).*Tokens.*left out \(1\)/);
  expect((await copy.get("/pages/lockers")).id).not.toBe(made.page.id);
  expect((await copy.get("/pages/lockers/versions")).meta.total).toBe(2);
  expect((await fetchAs(made.token, `${home.url}/${copy.slug}/lockers`)).status).toBe(401);
  await expectWorking(copy);

  await copy.delete(`/files/${made.file.id}`);
  await copy.delete("/pages/lockers");
  expect(await portrait(source)).toEqual(before);
  expect((await source.send("GET", `/files/${made.file.id}/content`)).status).toBe(200);
});

test("a waiting run and a missed schedule are not started", async () => {
  const waiting = '"status":"pending","input"';
  const [original, copy] = [await home.workspace(), await abroad.workspace()];
  const fn = await original.post("/functions", { name: "tick", code: "exports.handler = async () => 1;" });
  await original.post(`/functions/${fn.id}/execute`, {});
  const triggerMetadata = { scheduleType: "cron", cronExpression: "0 0 1 1 *" };
  await original.post("/function-triggers", {
    name: "yearly",
    functionId: fn.id,
    executionType: "scheduled",
    triggerMetadata,
  });
  const file = join(folder, "old.quire.gz");
  await backUp(siteOf(original), file);
  const aged = gunzipSync(readFileSync(file))
    .toString()
    .replace(/"next_run_at":\d+/, '"next_run_at":1000')
    .replace('"status":"completed","input"', waiting)
    .replace('"due_at":null', '"due_at":1000');
  writeFileSync(file, gzipSync(aged));

  await restoreInto(copy, file);
  expect((await copy.get("/function-triggers/yearly")).nextRunAt).toBe(
    (await original.get("/function-triggers/yearly")).nextRunAt,
  );
  expect((await copy.get("/functions/tick/executions")).data).toMatchObject([
    { status: "failure", error: expect.stringContaining("backed up") },
  ]);
});

describe("nothing is written", () => {
  test.each([
    ["from an archive that is cut off", () => rewritten((lines) => lines.slice(0, -1)), /ends too soon/],
    ["from a newer format", () => rewritten(([first]) => [first.replace('"version":1', '"version":2')]), /Upgrade/],
    ["from other JSON", () => rewritten(() => ["null"]), /not a Quire archive/],
  ])("%s", async (_, file, message) => {
    const copy = await abroad.workspace();
    await expect(restoreInto(copy, file())).rejects.toThrow(message);
    expect((await copy.get("/collections")).data).toEqual([]);
  });

  test("on a dry run, or into a workspace that has anything in it", async () => {
    const copy = await abroad.workspace();
    expect((await restore(siteOf(copy), archive, { dryRun: true })).outcome).toBe("checked");
    await copy.post("/users", { email: "first@example.com" });
    await expect(restoreInto(copy)).rejects.toThrow(/not empty \(users: 1\)/);
    const path = `/_/api/workspaces/${copy.slug}/restores/any/tables/users`;
    expect((await copy.send("POST", path, { rows: [] })).status).toBe(409);
    expect((await copy.get("/collections")).data).toEqual([]);
  });
});

test("a user with the role admin cannot read a backup", async () => {
  const admin = await home.api.post("/users", { email: "admin@example.com", roles: ["admin"] });
  const { token } = await home.api.post(`/users/${admin.id}/tokens`);
  const path = `/_/api/workspaces/${home.api.slug}/backup/tables/functions`;
  expect((await home.api.as(token).send("GET", path)).status).toBe(403);
});
