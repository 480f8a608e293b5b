import { isDeepStrictEqual } from "node:util";
import type { Json, JsonObject } from "../../../core/json.ts";
import { call, listAll, type Site, SiteError } from "../../site.ts";
import { fieldsOf, type Kind, type Stored } from "../kind.ts";

// `accessPolicy` has no default here: a file that is silent on it must never open a page that was closed.
const SETTINGS = {
  name: undefined,
  pageType: undefined,
  description: null,
  showInNavShell: false,
  accessPolicy: undefined,
  discord: { enabled: true },
};

interface Version {
  id: string;
  state: string;
  definition: Json;
}

type Page = JsonObject & { id: string; slug: string; publishedVersionId: string | null };

/** The live version, or else the newest draft. */
async function currentVersion(site: Site, page: Page): Promise<Version | undefined> {
  const versions = `/pages/${page.id}/versions`;
  if (page.publishedVersionId) return call(site, "GET", `${versions}/${page.publishedVersionId}`);
  return (await call<{ data: Version[] }>(site, "GET", `${versions}?pageSize=1`)).data[0];
}

async function refuseInvalid(site: Site, route: string, definition: Json): Promise<void> {
  const { errors } = await call<{ errors: SiteError["details"] }>(site, "POST", `${route}/validate`, { definition });
  const details = errors.map(({ field, message }) => ({ field: `definition.${field}`, message }));
  if (details.length > 0) throw new SiteError(400, "The definition is not valid.", details);
}

async function defaultDefinition(site: Site, { pageType, collection }: JsonObject): Promise<Json | undefined> {
  if (collection === undefined) return undefined;
  const query = new URLSearchParams({ pageType: String(pageType), collection: String(collection) });
  return (await call<JsonObject>(site, "GET", `/pages/default-definition?${query}`)).definition;
}

export const pages: Kind = {
  noun: "page",
  path: "pages",
  nameField: "slug",

  async list(site): Promise<Stored[]> {
    const stored = (await listAll<Page>(site, "/pages")).map(async (page) => {
      const version = await currentVersion(site, page);
      const draft = page.publishedVersionId ? {} : { published: false };
      const content = { ...fieldsOf(page, SETTINGS), ...draft, ...(version && { definition: version.definition }) };
      return { id: page.id, name: page.slug, content: content as JsonObject };
    });
    return Promise.all(stored);
  },

  async reserve(
    site,
    { name, content: { definition: _definition, collection: _collection, ...settings } },
  ): Promise<void> {
    await call(site, "POST", "/pages", { name, ...settings, slug: name });
  },

  async save(site, { name, content }): Promise<string[]> {
    const { published = true, definition: given, ...settings } = content;
    const route = `/pages/${encodeURIComponent(name)}`;
    const definition = given ?? (await defaultDefinition(site, content));
    if (published && definition === undefined) {
      throw new SiteError(400, 'A page needs a "definition", or a "collection" to make one from.');
    }
    if (published) await refuseInvalid(site, route, definition ?? null);

    const page = await call<Page>(site, "PATCH", route, { ...SETTINGS, ...settings, slug: name });
    let version = await currentVersion(site, page);
    if (definition !== undefined && !isDeepStrictEqual(version?.definition, definition)) {
      version = await call<Version>(site, "POST", `${route}/versions`, { definition });
    }
    if (!published) {
      if (page.publishedVersionId) await call(site, "POST", `${route}/unpublish`);
      return [];
    }
    const body = { versionId: version?.id };
    const { warnings } = await call<{ warnings: { message: string }[] }>(site, "POST", `${route}/publish`, body);
    return warnings.map(({ message }) => message);
  },

  remove: (site, { id }) => call(site, "DELETE", `/pages/${id}`),
};
