import type { Api, TestQuire } from "../support/quire.ts";
import { Client, type Screen } from "../tools/client.ts";

export const SALES_CSV = [
  "Deal,Region,Closed on,Amount,Paid",
  ...Array.from({ length: 60 }, (_, index) => {
    const region = ["North", "South", "West", "North"][index % 4];
    const day = new Date(Date.UTC(2026, 0, 5 + ((index * index) % 83))).toISOString().slice(0, 10);
    return `Sample deal ${index + 1},${region},${day},${100 + index * 10},${index % 3 ? "yes" : "no"}`;
  }),
].join("\n");

export const PARTS = {
  name: "Parts",
  properties: [
    { name: "name", type: "string", required: true },
    { name: "kind", type: "string", enum: ["bolt", "nut"] },
    { name: "stock", type: "number", minimum: 0 },
    { name: "code", type: "string", isSecret: true },
  ],
};

/** A fresh workspace, with its console as a client with no script sees it. */
export async function newConsole(quire: TestQuire) {
  const api: Api = await quire.workspace();
  const client = new Client(quire);
  const base = `/_/console/${api.slug}`;
  return { api, base, open: (route = "") => client.send(`${base}/${route}`) };
}

/** Presses the button with this label whose command names `subject`, as those of a row do. */
export function press(screen: Screen, label: string, subject: string): Promise<Screen> {
  const commands = screen.all("button").map(({ properties }) => String(properties.value));
  const command = commands.find((one) => one.includes(`"${label}"`) && one.endsWith(`${subject}"]`));
  if (!command) throw new Error(`There is no "${label}" for ${subject} among ${commands.join(" ")}`);
  return screen.submit({}, label, { _command: command });
}

function controlsOf(screen: Screen): any[] {
  return ["input", "select", "textarea"].flatMap((tag) => screen.all(tag));
}

function heldBy({ tagName, properties, children }: any): string[] {
  if (tagName === "textarea") return [children[0]?.value ?? ""];
  if (tagName === "select") {
    return children.filter((option: any) => option.properties.selected).map((option: any) => option.properties.value);
  }
  return properties.type !== "checkbox" || properties.checked ? [String(properties.value ?? "")] : [];
}

/** What the input of this name holds. */
export function held(screen: Screen, name: string): string {
  return controlsOf(screen)
    .filter(({ properties }) => properties.name === name)
    .flatMap(heldBy)
    .join();
}

export function optionsOf(screen: Screen, name: string): string[] {
  const select = screen.all("select").find(({ properties }) => properties.name === name);
  return select.children.map((option: any) => option.properties.value).filter(Boolean);
}

/** The error beside each input that has one, by the input's name. */
export function errorsOf(screen: Screen): Record<string, string> {
  const marked = controlsOf(screen).filter(({ properties }) => properties.ariaInvalid);
  return Object.fromEntries(
    marked.map(({ properties }) => {
      const notes = screen.all("div").find((div) => div.properties.id === properties.ariaDescribedBy[0]);
      return [properties.name, notes.children[0].children[0].value];
    }),
  );
}

/** Sends the screen's form as a browser would: all that it holds, with these inputs changed. */
export function send(quire: TestQuire, screen: Screen, label: string, changes: Record<string, string | string[]> = {}) {
  const button = screen.all("button").findLast(({ children }) => children[0]?.value === label);
  if (!button?.properties.name) throw new Error(`There is no button "${label}" in: ${screen.text}`);
  const holds = (node: any, wanted: any): boolean =>
    node === wanted || node.children?.some((child: any) => holds(child, wanted));
  const form = screen.all("form").find((one) => holds(one, button));
  const body = new URLSearchParams({ [button.properties.name]: button.properties.value ?? "" });
  for (const control of controlsOf(screen).filter((one) => holds(form, one))) {
    const { name } = control.properties;
    if (name && !(name in changes)) for (const value of heldBy(control)) body.append(name, value);
  }
  for (const [name, given] of Object.entries(changes)) for (const value of [given].flat()) body.append(name, value);
  return new Client(quire).send(form.properties.action, { method: "POST", body });
}

/** An address of each screen and dialog of the example app's console. It makes what the example lacks. */
export async function everyRoute(quire: TestQuire): Promise<Record<string, string>> {
  const { api } = quire;
  const [order] = (await api.get("/records/slug/orders?pageSize=1")).data;
  await api.patch(`/records/${order.id}`, { data: { notes: "A sample note" } });
  const user = await api.post("/users", { email: "sample-tour@example.com", name: "Sample User", roles: ["staff"] });
  await api.post(`/users/${user.id}/tokens`, { name: "Sample token" });
  const run = await api.post("/functions/report-overdue-orders/execute", {});
  const mail = await api.post("/notifications/email", {
    to: "sample@example.com",
    subject: "Sample mail",
    text: "Hello",
  });
  const { definition } = await api.get("/pages/dashboard/versions/1");
  const blocks = definition.sections.flatMap((section: any) => section.blocks);
  const chart = blocks.find((block: any) => block.blockType === "chart");
  chart.title = "A sample title";
  await api.post("/pages/dashboard/versions", { definition });
  const upload = await new Client(quire).send("/_/console/main/import");
  const staged = await upload.submit({ "CSV file": new File([SALES_CSV], "sales.csv") }, "Preview");
  return {
    overview: "?check=1",
    history: "~history",
    collections: "collections",
    "collection-new": "collections?dialog=new",
    records: "collections/orders",
    "record-new": "collections/orders/new",
    record: `collections/orders/records/${order.id}`,
    "record-json": `collections/orders/records/${order.id}/json`,
    "record-history": `collections/orders/records/${order.id}/history`,
    deleted: "collections/orders/deleted",
    fields: "collections/orders/fields",
    "field-new": "collections/orders/fields/new",
    field: "collections/orders/fields/edit?name=customer",
    "collection-settings": "collections/orders/settings",
    import: "import",
    review: `import/${staged.url.split("/").at(-1)}`,
    pages: "pages",
    "page-new": "pages?dialog=new",
    outline: "pages/dashboard",
    "block-types": `pages/dashboard?dialog=block&item=${definition.sections[0].id}`,
    section: `pages/dashboard?dialog=section&item=${definition.sections[0].id}`,
    publish: "pages/dashboard?dialog=publish",
    chart: `pages/dashboard/block?id=${chart.id}`,
    table: "pages/orders/block?id=orders",
    "page-json": "pages/order/json",
    versions: "pages/dashboard/versions",
    compare: "pages/dashboard/versions/compare",
    "page-settings": "pages/dashboard/settings",
    navigation: "navigation",
    theme: "theme",
    functions: "functions",
    function: "functions/confirm-order",
    "function-runs": "functions/report-overdue-orders/runs",
    "function-triggers": "functions/confirm-order/triggers",
    "function-settings": "functions/confirm-order/settings",
    triggers: "triggers",
    "trigger-new": "triggers/~new",
    trigger: "triggers/weekday-mornings",
    "trigger-runs": "triggers/weekday-mornings/runs",
    runs: "runs",
    run: `runs/${run.id}`,
    outbox: "outbox",
    message: `outbox/${mail.id}`,
    users: "users",
    user: `users/${user.id}`,
    token: `users/${user.id}?dialog=token`,
    "sign-up": "sign-up",
    workspaces: "workspaces",
  };
}
