import { isDeepStrictEqual } from "node:util";
import type { JsonObject } from "../../../core/json.ts";
import { call } from "../../site.ts";
import { type Kind, resourceKind, type Stored } from "../kind.ts";
import { collections } from "./collections.ts";
import { pages } from "./pages.ts";

/** A setting of the whole workspace. While it is `unset`, it counts as not there. */
function settingKind(noun: string, route: string, unset: JsonObject): Kind {
  return {
    noun,
    path: `${noun}.json`,
    async list(site): Promise<Stored[]> {
      const content = await call<JsonObject>(site, "GET", route);
      return isDeepStrictEqual(content, unset) ? [] : [{ id: "", name: "", content }];
    },
    save: (site, { content }) => call(site, "PUT", route, content).then(() => []),
    remove: (site) => call(site, "PUT", route, unset),
  };
}

/** In the order in which they are applied: each may name those before it. */
export const KINDS: readonly Kind[] = [
  collections,
  resourceKind({
    noun: "query",
    path: "queries",
    route: "/queries",
    nameField: "name",
    fields: { description: null, collectionId: undefined, query: undefined },
  }),
  resourceKind({
    noun: "email template",
    path: "email-templates",
    route: "/email-templates",
    nameField: "name",
    fields: { subject: undefined, text: null, html: null },
  }),
  resourceKind({
    noun: "function",
    path: "functions",
    route: "/functions",
    nameField: "name",
    codeField: "code",
    // With no default for `environment`, secrets that were set through the API outlive a file that names none.
    fields: { description: null, timeoutMs: undefined, environment: undefined, code: undefined },
  }),
  resourceKind({
    noun: "trigger",
    path: "triggers",
    route: "/function-triggers",
    nameField: "name",
    fields: { description: null, functionId: undefined, executionType: undefined, triggerMetadata: {}, enabled: true },
  }),
  pages,
  settingKind("theme", "/pages/theme", { config: {} }),
  settingKind("navigation", "/pages/navigation", { groups: [] }),
];
