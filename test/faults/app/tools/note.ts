import { records } from "quire";
import { Action, ctx, io } from "quire/tools";

export default new Action({
  name: "Write a note",
  async handler() {
    await records("notes").create({ label: String(ctx.params.label) });
    // Some runs wait here until the server dies under them.
    if (ctx.params.waits) await io.confirm("Is that all?");
  },
});
