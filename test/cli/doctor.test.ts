import { expect, onTestFinished, test } from "vitest";
import { startStandIn } from "../../cli/playground/discord/index.ts";
import { quireCli } from "../support/cli.ts";
import { useQuire } from "../support/quire.ts";

const TOKEN = "a-token-that-is-long-enough-to-pass";
const quire = useQuire({
  asDeployed: true,
  withoutMigrations: true,
  withoutLoader: true,
  settings: { QUIRE_ADMIN_TOKEN: TOKEN },
});

async function doctor(token = TOKEN) {
  const { code, stdout } = await quireCli(["doctor", "--url", quire.url, "--json"], {
    env: { QUIRE_ADMIN_TOKEN: token },
  });
  const findings = JSON.parse(stdout).checks.filter(({ status }: any) => status !== "ok");
  for (const { fix } of findings) expect(fix).toBeTruthy();
  return { code, findings: findings.map(({ status, message }: any) => `${status}: ${message}`) };
}

test("after a plain `wrangler deploy`, every way in says how to migrate", async () => {
  for (const path of ["/_/health", "/main/orders", "/workspace/main/api/v1/collections"]) {
    const response = await fetch(quire.url + path, { headers: { Authorization: `Bearer ${TOKEN}` } });
    expect({ path, status: response.status }).toEqual({ path, status: 503 });
    expect(await response.text()).toContain("npx wrangler d1 migrations apply DB --remote");
  }
  expect(await doctor()).toEqual({
    code: 1,
    findings: [
      "warning: There is no LOADER, so functions cannot run.",
      "problem: QUIRE_SECRET_KEY is not set.",
      expect.stringMatching(/^problem: Not applied: 0000_initial.sql/),
    ],
  });
  expect((await doctor("wrong")).findings).toEqual([expect.stringContaining("refuses this admin token")]);
});

test("a wrong Discord key, a missing endpoint and a public page are each found", async () => {
  const discord = await startStandIn();
  onTestFinished(() => discord.stop());
  const settings = {
    ...discord.settings,
    DISCORD_PUBLIC_KEY: "0".repeat(64),
    QUIRE_ADMIN_TOKEN: TOKEN,
    QUIRE_SECRET_KEY: "short",
  };
  await quire.start({ withoutMigrations: undefined, withoutLoader: false, settings });
  await quire.api.post("/collections", { name: "Staff", properties: [{ name: "salary", type: "number" }] });
  await quire.api.post("/pages", { pageType: "list", collection: "staff" });
  await quire.api.post("/pages/staff/publish");

  expect((await doctor()).findings).toEqual([
    "warning: QUIRE_SECRET_KEY is short enough to guess.",
    expect.stringMatching(/^problem: DISCORD_PUBLIC_KEY is not that of/),
    "problem: Discord sends interactions to no address.",
    expect.stringMatching(/^warning: .*salary/),
  ]);
});
