import type { Check } from "../../core/doctor-check.ts";
import { counted } from "../../core/text.ts";
import { command } from "../command.ts";
import { locate } from "../connect.ts";
import { JSON_OUTPUT, SITE } from "../flags.ts";
import { call, SiteError } from "../site.ts";
import { print, printJson, styled } from "../terminal.ts";

const MARKS = {
  ok: styled("green", "ok     "),
  warning: styled("yellow", "warning"),
  problem: styled("red", "problem"),
};

const TOKEN_REFUSED: Check = {
  subject: "Secrets",
  status: "problem",
  message: "The site refuses this admin token, so nothing else could be checked.",
  fix: "Use the token that it was deployed with, or set one with `npx wrangler secret put QUIRE_ADMIN_TOKEN`.",
};

export const doctor = command({
  summary: "Check bindings, secrets, migrations, Discord and public pages, and say how to mend each",
  flags: { state: SITE.state, url: SITE.url, ...JSON_OUTPUT },
  async run(flags) {
    const site = { ...(await locate(flags)), workspace: "" };
    const { checks } = await call<{ checks: Check[] }>(site, "GET", "/_/api/doctor").catch((error) => {
      // Any other token is looked up in the database, which gives 503 while that lacks its migrations.
      if (error instanceof SiteError && [401, 503].includes(error.status)) return { checks: [TOKEN_REFUSED] };
      throw error;
    });
    const amountOf = (status: Check["status"]): number => checks.filter((check) => check.status === status).length;

    if (flags.json) {
      printJson({ checks });
    } else {
      for (const { status, subject, message, fix } of checks) {
        print(`${MARKS[status]}  ${subject}: ${message}${fix ? `\n         ${styled("dim", fix)}` : ""}`);
      }
      print(`\n${counted(amountOf("problem"), "problem")}, ${counted(amountOf("warning"), "warning")}.`);
    }
    return amountOf("problem") > 0 ? 1 : 0;
  },
});
