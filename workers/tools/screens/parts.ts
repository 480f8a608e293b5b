import { QuireError } from "../../../core/errors.ts";
import type { RunReport, RunStatus } from "../../../core/tools/schemas.ts";
import type { NoticeNode, ViewNode } from "../../../core/view/nodes.ts";
import type { ViewSource } from "../../../core/view/source.ts";
import type { Tone, Value } from "../../../core/view/values.ts";
import type { Section } from "../../../core/view/view.ts";
import { toJson, toValue } from "../../../sdk/tools/parts/values.ts";

export function sectionsOf(nodes: ViewNode[]): Section[] {
  return [{ id: "tool", kind: "content", layout: "single-column", nodes }];
}

export function notHere(what: string): QuireError {
  return new QuireError("NOT_FOUND", `There is no such ${what} here. Load the page again.`);
}

/** A source that only does what it is given. */
export function sourceOf(given: Pick<ViewSource, "resolve"> & Partial<ViewSource>): ViewSource {
  return {
    perform: () => Promise.reject(new QuireError("METHOD_NOT_ALLOWED", "This page only shows things.")),
    lookup: () => Promise.reject(notHere("search")),
    download: () => Promise.reject(notHere("download")),
    ...given,
  };
}

export function errorNotice(
  id: string,
  title: string,
  { message, cause }: NonNullable<RunReport["error"]>,
): NoticeNode {
  return { type: "notice", id, level: "error", title, message: cause ? `${message} (${cause})` : message };
}

/** An object as its keys and values, an array as a tree, and anything else as text. Nothing, for nothing. */
export function valueNodes(id: string, title: string, value: unknown): ViewNode[] {
  if (value === null || value === undefined) return [];
  const shown = toValue(value);
  if (shown.type !== "json") return [{ type: "fields", id, layout: "list", fields: [{ label: title, value: shown }] }];
  if (Array.isArray(shown.value) || Object.getPrototypeOf(value) !== Object.prototype) {
    return [{ type: "tree", id, title, data: toJson(value) }];
  }
  const fields = Object.entries(value).map(([label, child]) => ({ label, value: toValue(child) }));
  return fields.length === 0 ? [] : [{ type: "fields", id, title, layout: "list", fields }];
}

const STATUS_TONES: Record<RunStatus, Tone> = {
  running: "blue",
  waiting: "yellow",
  succeeded: "green",
  redirected: "green",
  failed: "red",
  canceled: "gray",
  expired: "gray",
  interrupted: "orange",
};

export function statusBadge(status: RunStatus): Value {
  return { type: "badge", text: status, tone: STATUS_TONES[status] };
}
