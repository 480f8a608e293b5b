// The calls that need nothing from outside the isolate.
import load from "isolate:require.js";
import type { Tools, Utils } from "../../../../sdk/function-api.ts";
import { apiCrypto, utilsCrypto } from "./crypto.ts";
import { base64 } from "./encodings.ts";

export const tools: Tools = {
  crypto: apiCrypto,
  base64,
  uuid: utilsCrypto.uuid,
  formatDate: (date, format) => (format ? tools.dayjs(date).format(format) : tools.dayjs(date).toISOString()),
  renderTemplate: (template, data, options) => load("./templates.js").renderTemplate(template, data, options),
  get dayjs() {
    return load("./dates.js").dayjs;
  },
  get lodash() {
    return load("./lodash.js");
  },
  get math() {
    return load("./math.js");
  },
};

export const utils: Utils = {
  crypto: utilsCrypto,
  base64,
  date: {
    now: () => new Date(),
    format: tools.formatDate,
    parse: (text, format) => tools.dayjs(text, format).toDate(),
  },
  url: { encode: encodeURIComponent, decode: decodeURIComponent },
  validate: {
    email: (text) => typeof text === "string" && /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/.test(text),
    url: (text) => typeof text === "string" && /^https?:\/\/\S+$/i.test(text) && URL.canParse(text),
  },
};
