import { beforeAll, describe, expect, test } from "vitest";
import { addUser, sessionCookie } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { Client } from "../tools/client.ts";
import { everyRoute, send } from "./support.ts";

const quire = useQuire({ app: "app" });
const viewers: Record<string, Record<string, string>> = { stranger: {} };
let routes: Record<string, string>;
let otherSlug: string;

function visit(viewer: string, path: string, init: RequestInit = {}) {
  const headers = { Accept: "text/html", Origin: quire.url, ...viewers[viewer], ...init.headers };
  return fetch(quire.url + path, { ...init, headers, redirect: "manual" });
}

beforeAll(async () => {
  routes = await everyRoute(quire);
  const other = await quire.workspace();
  otherSlug = other.slug;
  viewers.token = { Authorization: `Bearer ${quire.server.adminToken}` };
  viewers.admin = { Cookie: await sessionCookie(quire.api, await addUser(quire.api, { roles: ["admin"] })) };
  viewers.staff = { Cookie: await sessionCookie(quire.api, await addUser(quire.api, { roles: ["staff"] })) };
  viewers.outsider = { Cookie: await sessionCookie(other, await addUser(other, { roles: ["admin"] })) };
});

describe("every screen", () => {
  async function statuses(viewer: string, method: string) {
    const found: Record<string, number> = {};
    for (const [name, route] of Object.entries(routes)) {
      const answer = await visit(viewer, `/_/console/main/${route}`, { method });
      await answer.arrayBuffer();
      found[name] = answer.status;
    }
    return found;
  }
  const all = (status: number) => Object.fromEntries(Object.keys(routes).map((name) => [name, status]));

  test("opens for the admin token", async () => expect(await statuses("token", "GET")).toEqual(all(200)));

  test("opens for the workspace's admin, but for the workspaces", async () =>
    expect(await statuses("admin", "GET")).toEqual({ ...all(200), workspaces: 403 }));

  test.for([
    ["staff", 403],
    ["stranger", 303],
    ["outsider", 303],
  ] as const)("is closed to %s", async ([viewer, status]) => {
    expect(await statuses(viewer, "GET")).toEqual(all(status));
    expect(await statuses(viewer, "POST")).toEqual(all(status));
  });
});

test("the entrance leads each viewer to their own place", async () => {
  const where = async (viewer: string, path = "/_/console") => (await visit(viewer, path)).headers.get("Location");
  expect(await where("token")).toBe("/_/console/main");
  expect(await where("admin")).toBe("/_/console/main");
  expect(await where("outsider")).toBe(`/_/console/${otherSlug}`);
  expect(await where("staff")).toBe("/_/sign-in/admin?next=/_/console");
  expect(await where("stranger")).toBe("/_/sign-in/admin?next=/_/console");
  expect(await where("stranger", "/_/console/main/users")).toBe(
    "/_/sign-in?workspace=main&next=%2F_%2Fconsole%2Fmain%2Fusers",
  );
});

test("a workspace's admin sees nothing of the deployment", async () => {
  const page = await (await visit("admin", "/_/console/main?check=1")).text();
  expect(page).not.toMatch(/Workspaces|Deployment/);
  expect(await (await visit("token", "/_/console/main?check=1")).text()).toMatch(/Deployment.*Workspaces/s);
});

test("a form that comes from another site is refused", async () => {
  const body = new URLSearchParams({ name: "Forged" });
  const init = { method: "POST", body, headers: { Origin: "https://example.com" } };
  expect((await visit("admin", "/_/console/main/collections?dialog=new", init)).status).toBe(403);
});

test.for([
  "nowhere",
  "pages/nowhere",
  "pages/orders/block?id=x",
  "collections/orders/records/x",
  "users/x",
  "runs/x",
  "import/x",
  "theme/x",
])("%s is not found", async (route) => expect((await visit("token", `/_/console/main/${route}`)).status).toBe(404));

test("only admins are shown the way in, and the console shows the way back", async () => {
  const page = async (viewer: string, path: string) => (await visit(viewer, path)).text();
  expect(await page("admin", "/main/orders")).toContain('href="/_/console/main"');
  expect(await page("outsider", `/${otherSlug}`)).toContain(`href="/_/console/${otherSlug}"`);
  expect(await page("staff", "/main/orders")).not.toContain("/_/console");
  expect(await page("admin", "/_/console/main")).toMatch(/href="\/main"[^>]*>Back to the site/);
});

test("a public page loads none of the console's script or styles", async () => {
  const assetsOf = async (viewer: string, path: string) =>
    [...(await (await visit(viewer, path)).text()).matchAll(/\/_\/assets\/(\w+)/g)].map(([, name]) => name).sort();
  expect(await assetsOf("stranger", "/main/dashboard")).toEqual(["icon", "script", "styles"]);
  expect(await assetsOf("admin", "/_/console/main")).toEqual(["icon", "panes", "script", "styles", "workbench"]);
});

test("the administrator makes a workspace, and lands in its console", async () => {
  const dialog = await new Client(quire).send("/_/console/main/workspaces?dialog=new");
  const made = await send(quire, dialog, "Create", { name: "Sample Branch" });
  expect(made.url).toBe(`${quire.url}/_/console/sample-branch`);
  expect((await send(quire, dialog, "Create", { name: "Sample Branch" })).text).toContain(
    "There is already a workspace",
  );
});
