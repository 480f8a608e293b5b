import type { BooleanInput } from "../../../../core/view/inputs.ts";
import { Part } from "../../../../sdk/discord/wire/protocol.ts";
import { token } from "../text/escape.ts";
import type { InputType } from "./parts.ts";

/** A checkbox among other inputs, and two buttons on its own. */
export const boolean: InputType<BooleanInput> = {
  way: (_input, { isAlone }) => (isAlone ? "message" : "modal"),
  component: ({ name, value }) => ({
    component: { type: Part.checkbox, custom_id: token(name), default: value.includes("true") },
  }),
  read: (sent) => sent.filter((ticked) => ticked === "true"),
  describe: ({ value }) => (value.includes("true") ? "Yes" : ""),
};
