import type { RowsInput } from "../../../../core/view/inputs.ts";
import type { InputType } from "./parts.ts";

/** Its table is drawn as a list, with a select of the rows in sight. */
export const rows: InputType<RowsInput> = {
  way: () => "message",
  describe: ({ value }) => (value.length > 0 ? `${value.length} chosen` : ""),
};
