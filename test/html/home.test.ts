import { expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";

const quire = useQuire({ app: "app" });
const visit = (path: string, headers: Record<string, string>) =>
  fetch(quire.url + path, { redirect: "manual", headers });
const asAdmin = () => ({ Authorization: `Bearer ${quire.api.token}` });

test.each(["/", "/main", "/main/"])("%s leads to the first page of the navigation", async (path) => {
  expect((await visit(path, asAdmin())).headers.get("Location")).toBe("/main/dashboard");
});

test("a workspace with nothing to open asks a visitor to sign in, and tells a user so", async () => {
  const { slug } = await quire.workspace();
  expect((await visit(`/${slug}`, { Accept: "text/html" })).headers.get("Location")).toContain(
    `/_/sign-in?workspace=${slug}`,
  );
  expect(await (await visit(`/${slug}`, asAdmin())).text()).toContain("Nothing here yet");
  expect((await visit("/nowhere", {})).status).toBe(404);
});
