import { limits } from "../../../../core/limits/index.ts";
import { formatBytes } from "../../../../core/streams.ts";
import type { FileInput } from "../../../../core/view/inputs.ts";
import { Part } from "../../../../sdk/discord/wire/protocol.ts";
import { token } from "../text/escape.ts";
import type { InputType } from "./parts.ts";

export const file: InputType<FileInput> = {
  way: () => "modal",
  component(input) {
    const { name, value, multiple, accept = [], maxBytes } = input;
    const required = input.required && value.length === 0;
    const counts = { min_values: required ? 1 : 0, max_values: multiple ? limits.discord.files : 1 };
    return {
      component: { type: Part.fileUpload, custom_id: token(name), required, ...counts },
      hint: [...accept, `up to ${formatBytes(maxBytes)}`].join(", "),
    };
  },
  // A modal cannot show the files that are stored already, so they stay.
  read: (_sent, { value }) => value,
  describe: ({ stored }) => stored.map(({ label }) => label).join(", "),
};
