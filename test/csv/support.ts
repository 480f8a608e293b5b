import type { Api } from "../support/quire.ts";

let made = 0;

/** A fresh collection, with what a test needs to fill it from a file and read it back. */
export async function sheet(api: Api, properties: object[], settings: object = {}) {
  const slug = `sheet-${++made}`;
  await api.post("/collections", { name: slug, properties, ...settings });
  return sheetAt(api, slug);
}

export function sheetAt(api: Api, slug: string) {
  return {
    slug,
    send: (file: BodyInit, query = "") => upload(api, `/records/slug/${slug}/import?${query}`, file),
    add: (rows: object[]) => api.post("/records/bulk", { recordSlug: slug, records: rows.map((data) => ({ data })) }),
    async rows() {
      const { data } = await api.get(`/records/slug/${slug}?sort=createdAt&pageSize=500`);
      return data.map((record) => record.data);
    },
    async download(query = "") {
      const response = await request(api, `/records/slug/${slug}/export?${query}`);
      return Buffer.from(await response.bytes()).toString();
    },
  };
}

export function request(api: Api, path: string, init: RequestInit = {}) {
  return fetch(api.base + path, { ...init, headers: { Authorization: `Bearer ${api.token}` } });
}

export async function upload(api: Api, path: string, body: BodyInit) {
  const response = await request(api, path, { method: "POST", body });
  return { status: response.status, ...JSON.parse(await response.text()) };
}
