import { expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { Client, type Screen } from "../tools/client.ts";
import { errorsOf, newConsole, send } from "./support.ts";

const quire = useQuire();

const secretIn = (screen: Screen): string => screen.all("code").at(-1).children[0].value;

test("a user is added, found, given roles and deleted", async () => {
  const { api, open } = await newConsole(quire);
  const dialog = await open("users?dialog=new");
  const user = await send(quire, dialog, "Add user", { email: "sample@example.com", roles: "staff, finance" });
  expect(Object.keys(errorsOf(await send(quire, dialog, "Add user", { email: "sample@example.com" })))).toEqual([
    "email",
  ]);
  expect((await open("users?role=finance&q=sample")).rows).toHaveLength(1);
  expect((await open("users?q=nobody")).text).toContain("Nothing matches");
  await send(quire, user, "Save", { roles: "", name: "Sample User" });
  expect(await api.get("/users/sample@example.com")).toMatchObject({ name: "Sample User", roles: [] });
  expect((await user.submit({}, "Delete user")).text).toContain("No users yet");
});

test("a token is shown once, has no address, and can be revoked", async () => {
  const { api, open } = await newConsole(quire);
  const user = await api.post("/users", { email: "sample@example.com", roles: ["admin"] });
  const shown = await send(quire, await open(`users/${user.id}?dialog=token`), "Make token", {
    name: "Script",
    days: "7",
  });
  const token = secretIn(shown);
  expect((await api.as(token).get("/users")).meta.total).toBe(1);
  const later = await shown.reload({ dialog: "token" });
  expect(shown.url + later.html + JSON.stringify(await api.get("/tools/runs")) + quire.logs.join()).not.toContain(
    token,
  );
  await later.submit({}, "Revoke");
  await expect(api.as(token).get("/users")).rejects.toThrow();
});

test("a sign-in link is shown once, and works", async () => {
  const { api, open } = await newConsole(quire);
  const user = await addUser(api);
  const shown = await send(quire, await open(`users/${user.id}?dialog=link`), "Make link");
  const link = secretIn(shown);
  expect((await shown.reload({ dialog: "link" })).text).not.toContain(link);
  expect((await fetch(link, { method: "POST", redirect: "manual" })).headers.getSetCookie()).toHaveLength(1);
});

test("an admin cannot lock themselves out", async () => {
  const { api, base } = await newConsole(quire);
  const admin = await addUser(api, { roles: ["admin"] });
  const own = await new Client(quire, admin.token).send(`${base}/users/${admin.id}`);
  expect(own.text).not.toContain("Delete user");
  expect(errorsOf(await own.submit({ Roles: "staff" }, "Save")).roles).toContain("lock yourself out");
});

test("sign-up is opened, but not so that anyone becomes an admin", async () => {
  const { api, open } = await newConsole(quire);
  const refused = await send(quire, await open("sign-up"), "Save", { open: "true", roles: "admin" });
  expect(Object.keys(errorsOf(refused))).toEqual(["roles"]);
  await send(quire, refused, "Save", { domains: "example.com", roles: "staff" });
  expect(await api.get("/sign-up-policy")).toEqual({ open: true, domains: ["example.com"], roles: ["staff"] });
});
