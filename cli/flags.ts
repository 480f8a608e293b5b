// Flags that several commands share.

export const APP = { app: { value: "folder", default: "app", help: "The app's folder" } } as const;

export const STATE = { state: { value: "folder", default: ".quire", help: "Where local data is kept" } } as const;

export const JSON_OUTPUT = { json: { help: "Print the result as JSON" } } as const;

export const SITE = {
  ...STATE,
  url: { value: "url", help: "A deployed Quire to work on, instead of the local one" },
  workspace: { value: "slug", help: "A workspace other than the app's own" },
} as const;
