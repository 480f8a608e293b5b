import { limits } from "../../../core/limits/index.ts";
import { tooLarge } from "../../../core/streams.ts";
import { bytesOf } from "../../../core/text.ts";
import { classOf, type DeserializeStateFn, Page, type PageClass } from "./page.ts";

/** All that is needed to make a page again. */
export interface Snapshot {
  pageId: string;
  state: string;
}

export function snapshotOf(page: Page): Snapshot {
  const { pageId, deserializeState } = classOf(page);
  if (!deserializeState && page.serializeState !== Page.prototype.serializeState) {
    throw new Error(`Page "${pageId}" has serializeState, so it needs deserializeState too.`);
  }
  const state: unknown = page.serializeState();
  if (typeof state !== "string") throw new Error(`Page "${pageId}": serializeState() must return a string.`);
  const bytes = bytesOf(state);
  if (bytes > limits.discord.stateBytes) {
    throw tooLarge(`The state of page "${pageId}" (${bytes} bytes)`, limits.discord.stateBytes);
  }
  return { pageId, state };
}

/** `undefined` when the page's `deserializeState` chose to close it. */
export async function restore(
  Kind: PageClass,
  serialized: string,
  interaction?: Parameters<DeserializeStateFn>[1],
): Promise<Page | undefined> {
  const woken = Kind.deserializeState ? await Kind.deserializeState(serialized, interaction) : JSON.parse(serialized);
  if (Kind.deserializeState && !("props" in woken || "state" in woken)) return undefined;
  const page = new Kind(woken.props as never);
  page.state = woken.state;
  return page;
}

/** JSON, refusing any value that would come back as something else. */
export function serializePlainly(page: Page): string {
  return JSON.stringify({ props: page.props, state: page.state }, function (this: object, key: string, json: unknown) {
    const value: unknown = Reflect.get(this, key);
    if (isPlain(value)) return json;
    const kind = typeof value === "number" ? String(value) : `a ${Object(value).constructor?.name}`;
    const advice = "Store plain data, or write serializeState and deserializeState.";
    throw new Error(`Page "${classOf(page).pageId}": "${key}" is ${kind}, which JSON cannot keep. ${advice}`);
  });
}

function isPlain(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (value == null || typeof value === "string" || typeof value === "boolean" || Array.isArray(value)) return true;
  return [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
