import type { Api } from "../support/quire.ts";

/** A collection, with short ways to use it. */
export async function collectionIn(api: Api, slug: string, properties: object[], settings: object = {}) {
  const collection = await api.post("/collections", { name: slug, properties, ...settings });
  const path = `/records/slug/${slug}`;
  return {
    api,
    slug,
    path,
    id: collection.id as string,
    add: (data: object) => api.post(path, { data }),
    tryAdd: (data: object) => api.send("POST", path, { data }),
    addAll: async (rows: object[]): Promise<any[]> =>
      (await api.post("/records/bulk", { recordSlug: slug, records: rows.map((data) => ({ data })) })).data,
    list: (search = "") => api.get(`${path}?${search}`),
    query: (body: object) => api.post("/records/query", { resource: slug, ...body }),
    aggregate: (body: object) => api.post("/records/aggregate", { resource: slug, ...body }),
    change: (body: object) => api.send("PATCH", `/collections/${slug}`, body),
  };
}

export type TestCollection = Awaited<ReturnType<typeof collectionIn>>;

export function column(list: { data: any[] }, field: string): unknown[] {
  return list.data.map((record) => record.data[field]);
}

export function times<Result>(count: number, make: (index: number) => Result): Result[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
