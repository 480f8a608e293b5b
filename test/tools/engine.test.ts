import { expect, test } from "vitest";
import { inPackage } from "../../cli/paths.ts";
import { useQuire } from "../support/quire.ts";
import { Client, entryOf } from "./client.ts";

// What other surfaces and built-in trees use. It has no HTTP route, so an action here stands where they would.
const from = (path: string) => JSON.stringify(inPackage(path));
const quire = useQuire({
  app: {
    "tools/index.ts": `
      import { Interval, ctx, io } from "quire/tools";
      import { currentScope } from ${from("sdk/current-scope.ts")};
      import { Screen } from ${from("sdk/tools/built-in.ts")};
      import { openRun, openTool, runIdOf, startRun } from ${from("workers/tools/index.ts")};

      const request = { params: {}, timeZone: "UTC", locale: "en-US" };
      const nodesOf = async (source) => (await source.resolve(request)).sections[0].nodes;

      new Interval({ routes: {
        async slow() {
          const name = await io.input.text("Name");
          await ctx.loading.start("Thinking");
          await new Promise((resume) => setTimeout(resume, 300));
          return name;
        },
        async follow() {
          const start = () => startRun(currentScope(), { route: "slow", request, nonce: "one" });
          const [first, second] = [await start(), await start()];
          const run = openRun(currentScope(), first.id, { patienceMs: 0 });
          const waiting = await run.state();
          const unchanged = await run.changed(waiting.revision, 10);
          const [form] = await nodesOf(run);
          await run.perform(request, { command: form.submit[0].command, values: { [form.children[0].name]: ["Oak"] }, nonce: "a" });
          let state = await run.changed(waiting.revision, 20000);
          let looks = 1;
          for (; state.status === "running"; looks++) state = await run.changed(state.revision, 20000);
          const [{ value }] = (await nodesOf(run)).at(-1).fields;
          return [first.id === second.id, waiting.status, unchanged.revision === waiting.revision, state.status, value.text, looks < 5];
        },
        async mounted() {
          const mount = { tree: "app", basePath: "/_/elsewhere" };
          const start = await openTool(currentScope(), "slow", { mount });
          const { goTo } = await start.perform(request, { command: "start", values: {}, nonce: "two" });
          const view = await openRun(currentScope(), runIdOf(goTo.url.slice("/_/elsewhere/".length))).resolve(request);
          return view.breadcrumbs[0].to;
        },
        whole: new Screen({ name: "Whole", open: (scope, rest) => ({
          resolve: async () => ({ title: "Below: " + rest.join("+"), sections: [] }),
        }) }),
      } });`,
  },
});

const resultOf = async (route: string) =>
  (await entryOf(quire, await (await new Client(quire).start(route)).until("Run again"))).result;

test("a surface can start a run once, answer it, and wait for each change", async () => {
  expect(await resultOf("follow")).toEqual([true, "waiting", true, "succeeded", "Oak", true]);
});

test("a run remembers where its tree is mounted", async () => {
  expect(await resultOf("mounted")).toEqual({ type: "url", url: "/_/elsewhere" });
});

test("a built-in screen answers for the routes below its own", async () => {
  expect((await new Client(quire).send("whole/a/b")).text).toContain("Below: a+b");
});
