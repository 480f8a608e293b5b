import { upload } from "../../files/upload.ts";
import type { Api } from "../../support/quire.ts";
import { fresh, names, type Trials, text } from "../trial.ts";

const addUser = (api: Api, fields: object = {}) =>
  api.post<any>("/users", { email: `${fresh()}@example.com`, ...fields });

/** Posts a form where the API's client cannot, and throws what a refusal says. */
export async function postForm(api: Api, url: string, body: FormData | URLSearchParams) {
  const headers = { Authorization: `Bearer ${api.token}` };
  const response = await fetch(url, { method: "POST", headers, body, redirect: "manual" });
  const said = await response.text();
  if (response.status >= 400) throw new Error(`POST gave ${response.status}: ${said}`);
}

export function formWith(fields: Record<string, string[]>, name: string, sizes: number[]): FormData {
  const form = new FormData();
  for (const [field, values] of Object.entries(fields)) for (const value of values) form.append(field, value);
  for (const size of sizes) form.append(name, new File([new Uint8Array(size)], "sample.bin"));
  return form;
}

export const people: Trials = {
  "people.rolesPerUser": (size, api) => addUser(api, { roles: names(size) }),
  "people.roleLength": (size, api) => addUser(api, { roles: [text(size)] }),
  "people.emailLength": (size, api) => addUser(api, { email: "@example.com".padStart(size, "x") }),
  "people.tokensPerUser": {
    times: 1,
    isSlow: true,
    async attempt(size, api) {
      const { id } = await addUser(api);
      for (const _ of names(size)) await api.post(`/users/${id}/tokens`);
    },
  },
  "people.signUpDomains": (size, api) =>
    api.put("/sign-up-policy", { open: true, roles: [], domains: names(size).map((name) => `${name}.example.com`) }),
  "people.formBytes": (size, api) =>
    postForm(
      api,
      `${api.url}/_/sign-in?workspace=${api.slug}`,
      new URLSearchParams({ email: "a@example.com", pad: text(size - 26) }),
    ),
};

export const files: Trials = {
  "files.fileBytes": {
    times: 1.5,
    isSlow: true,
    attempt: (size, api) => api.post("/files?name=a.bin", new Uint8Array(size)),
  },
  "files.formUploadBytes": {
    margin: 500,
    times: 2,
    attempt: (size, api) => postForm(api, `${api.base}/files`, formWith({}, "file", [size])),
  },
  "files.nameLength": (size, api) => upload(api, { name: text(size) }),
  "files.folderLength": { times: 5, attempt: (size, api) => upload(api, { name: "a", folder: `/${text(size - 1)}` }) },
};

const email = (api: Api, fields: object) =>
  api.post("/notifications/email", { to: "a@example.com", subject: "Hello", text: "Hello", ...fields });

export const notifications: Trials = {
  "notifications.recipientsPerEmail": (size, api) =>
    email(api, { to: names(size).map((name) => `${name}@example.com`) }),
  "notifications.subjectLength": (size, api) => email(api, { subject: text(size) }),
  "notifications.emailBodyLength": { times: 3, attempt: (size, api) => email(api, { text: text(size) }) },
  "notifications.attachmentsPerEmail": (size, api) =>
    email(api, { attachments: names(size).map((filename) => ({ filename, content: "text" })) }),
  "notifications.attachmentBytes": {
    times: 2,
    attempt: async (size, api) =>
      email(api, { attachments: [{ fileId: (await upload(api, { name: "a" }, text(size))).id }] }),
  },
  "notifications.smsLength": (size, api) => api.post("/notifications/sms", { to: "+15555550100", message: text(size) }),
  "notifications.slackLength": (size, api) => api.post("/notifications/slack", { message: text(size) }),
  "notifications.discordLength": (size, api) => api.post("/notifications/discord", { message: text(size) }),
  "notifications.chatLayoutLength": {
    margin: 20,
    attempt: (size, api) => api.post("/notifications/slack", { message: "Hello", blocks: [{ text: text(size) }] }),
  },
};
