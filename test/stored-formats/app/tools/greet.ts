import { Action, ctx, io } from "quire/tools";
import { tools } from "../../../../core/limits/tools.ts";
import { DAY } from "../../../../core/limits/units.ts";

// A snapshot is opened for years, and its runs must not have been tidied away by then.
Object.assign(tools, { uploadRetentionMs: 36_500 * DAY, runRetentionMs: 36_500 * DAY });

export default new Action({
  name: "Greet",
  async handler() {
    await io.display.table("Guests", { data: [{ guest: "Sample Guest 1" }] });
    const name = await io.input.text("Name", { defaultValue: ctx.params.since?.toString() });
    await ctx.log("A line of the log");
    return `Hello, ${name}.`;
  },
});
