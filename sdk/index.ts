export { type ErrorCode, type ErrorDetail, QuireError } from "../core/errors.ts";
export { defineConfig, type QuireConfig } from "./config.ts";
export * from "./functions.ts";
export * from "./records.ts";
