// For editors. Start a function's file with: /// <reference types="quire/function-globals" />
import type * as Quire from "./function-api.ts";

declare global {
  /** Write `@type {Handler}` in a comment above `exports.handler` to type its arguments. */
  type Handler = Quire.Handler;

  const api: Quire.Api;
  /** The parameters that the trigger was saved with, decrypted. */
  const triggerParams: Quire.Fields;
  /** The input of this run. */
  const executionParams: Quire.Fields;
  const quire: Quire.Client;
  const centrali: Quire.Client;
  const http: Quire.Http;
  const utils: Quire.Utils;
}
