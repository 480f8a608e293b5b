import type { InputType } from "./parts.ts";

/** Rich text and spreadsheets need an editor, which Discord lacks. */
export const editor: InputType = {
  way: () => "browser",
  describe: () => "",
};
