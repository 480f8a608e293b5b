// For editors. A comment with `@type {import("quire/function-globals").Handler}` above a handler brings all of this in.
import type * as Quire from "./function-api.ts";

export type Handler = Quire.Handler;

declare global {
  const api: Quire.Api;
  /** The parameters that the trigger was saved with, decrypted. */
  const triggerParams: Quire.Data;
  /** The input of this run. */
  const executionParams: Quire.Data;
  const quire: Quire.Client;
  const centrali: Quire.Client;
  const http: Quire.Http;
  const utils: Quire.Utils;
}
