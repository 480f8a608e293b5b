import * as z from "zod";
import { isObject, type JsonObject, own } from "../../json.ts";
import type { FieldType } from "./field-type.ts";

export const object: FieldType = {
  settings: ["properties"],
  value({ properties = [] }, schemaOf) {
    return z.custom<JsonObject>(isObject, "must be an object").transform((given, context) => {
      const stored = { ...given };
      for (const member of properties) {
        const value = own(given, member.name) ?? null;
        if (value === null) {
          if (member.required) context.addIssue({ code: "custom", path: [member.name], message: "is required" });
          continue;
        }
        const parsed = schemaOf(member).safeParse(value);
        if (parsed.success) stored[member.name] = parsed.data;
        for (const { path, message } of parsed.error?.issues ?? []) {
          context.addIssue({ code: "custom", path: [member.name, ...path], message });
        }
      }
      return stored;
    });
  },
};
