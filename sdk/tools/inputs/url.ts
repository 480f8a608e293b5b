import * as z from "zod";
import { component, type Field, Refusal, typedInputOptions } from "../component.ts";
import { only } from "../parts/options.ts";
import { toValue } from "../parts/values.ts";

export const url = component({
  options: typedInputOptions.extend({
    defaultValue: z.string().nullish(),
    allowedProtocols: z.array(z.string()).min(1).default(["http", "https"]),
  }),
  create({ defaultValue, allowedProtocols }): Field<URL> {
    const protocols = allowedProtocols.map((protocol) => protocol.toLowerCase().replace(/:\/*$/, ""));
    return {
      initial: defaultValue ? [defaultValue] : [],
      draw: (base) => ({ ...base, input: "text", format: "url" }),
      read(given): URL {
        const address = URL.parse(only(given).trim());
        if (address && protocols.includes(address.protocol.slice(0, -1))) return address;
        throw new Refusal(`Enter a full address that starts with ${protocols.join(" or ")}.`);
      },
      show: toValue,
    };
  },
});
