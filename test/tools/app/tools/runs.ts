import { functions } from "quire";
import { ctx, IOError, io, Page } from "quire/tools";
import { effect, exactly } from "./witness.ts";

const gates = new Set<unknown>();

/** Holds a handler until a test opens the page `runs/open`. It polls, since a promise cannot cross requests. */
async function gate(name: unknown): Promise<void> {
  while (!gates.delete(name)) await new Promise((resolve) => setTimeout(resolve, 20));
}

export default new Page({
  name: "Runs",
  routes: {
    open: new Page({ name: "Open a gate", handler: () => void gates.add(ctx.params.gate) }),
    async charge() {
      effect(`start ${ctx.params.tag}`);
      const amount = await io.input.number("Amount").validate(() => new Promise((pass) => setTimeout(pass, 20)));
      effect(`charge ${ctx.params.tag}`);
      try {
        return { amount, note: await io.input.text("Note") };
      } catch (error) {
        const later = await io.display.markdown("Too late").catch((closed: IOError) => closed.kind);
        effect(`${error instanceof IOError && error.kind} ${later} ${ctx.params.tag}`);
        throw error;
      }
    },
    staff: { access: { teams: ["staff"] }, handler: () => io.input.text("Answer") },
    count: { access: { teams: ["stock-takers"] }, handler: () => "Counted" },
    params: () => exactly(ctx.params),
    context: (_io, { user, organization, environment, action }) => ({ user, organization, environment, action }),
    work: {
      backgroundable: true,
      async handler() {
        await ctx.loading.start({ label: "Counting", itemsInQueue: 4 });
        await ctx.log("first", { deep: 1n });
        await ctx.loading.completeOne();
        await gate(`${ctx.params.tag} 1`);
        await ctx.loading.update({ description: "Half way" });
        await ctx.loading.completeOne();
        await ctx.log("second");
        await gate(`${ctx.params.tag} 2`);
        return "All counted";
      },
    },
    async secret() {
      const key = await io.input.text("Key", { secret: true, minLength: 8 });
      await ctx.log("using", key);
      return { said: `The key is ${key}`, length: key.length };
    },
    async redirect() {
      await ctx.redirect({ route: "runs/params", params: { zero: 0, no: false, none: null, when: new Date(7) } });
      effect("after redirect");
    },
    async leave() {
      await io.input.text("Answer");
      await ctx.redirect({ route: "runs/params", replace: ctx.params.replace === "true" });
      await io.input.text("Afterthought");
    },
    chat: () =>
      ctx.notify({
        title: "Stock is low",
        message: "Order more.",
        delivery: [{ to: "#stockroom" }, { to: "400000000000000001", method: "DISCORD" }],
      }),
    async endless() {
      for (let line = 1; line <= 1005; line++) await ctx.log(`Line ${line}.`);
      await ctx.log("x".repeat(10_001));
      for (;;) await io.display.markdown("");
    },
    notify: () => ctx.notify({ title: "Stock is low", message: "Order more.", idempotencyKey: String(ctx.params.key) }),
    async double() {
      const { result } = await functions.execute("double", { value: await io.input.number("Number") });
      return { result, by: ctx.user.email };
    },
    together: () => Promise.all([io.input.text("One"), io.input.text("Two")]),
    async fails() {
      throw new RangeError("The shelf is full.", { cause: new Error("no room") });
    },
    misspelt: () => Reflect.get(io.input, "txet")("Answer"),
    badOptions: () => io.input.slider("Volume", { min: 5, max: 1 }),
    badGroup: () => io.group([io.confirm("Sure?") as never]),
    badValidator: () => io.input.text("Answer").validate(() => Promise.reject(new Error("The check broke."))),
  },
});
