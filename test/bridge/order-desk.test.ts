import { expect, test } from "vitest";
import { textOf } from "../../cli/playground/discord/index.ts";
import { useBrowser } from "../support/browser.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { signIn } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { isPrivate, modalOf } from "./support.ts";

const quire = useQuire({ app: "app" });
const openTab = useBrowser();

test("an order goes from a modal to a trigger, the dashboard and a live board, and is refunded from either side", async () => {
  const { api, discord } = quire;
  const [admin, staff] = [discord.user("admin"), discord.user("member")];
  const find = async (number: string) => (await api.get(`/records/slug/orders?data.orderNumber=${number}`)).data[0];

  await (await admin.command("board", { name: "orders" })).waitFor("The board is posted");
  const [{ id }] = (await api.get("/boards")).data;
  const board = () => textOf(discord.message(id)!);

  for (const number of ["SO-9001", "SO-9002"]) {
    const form = await modalOf(staff, await staff.command("new-order"), "Create order");
    const sent = await staff.submit(form, { "Order number": number, Customer: "Sample Customer 1", Total: "75.5" });
    expect(isPrivate(await sent.waitFor("Order created."))).toBe(true);
    await discord.waitFor(() => board().includes(number));
  }
  const runs = async () => (await api.get("/functions/confirm-order/executions")).data.map((run: any) => run.status);
  await expect.poll(runs, { timeout: 30_000 }).toEqual(["completed", "completed"]);

  const tab = await openTab();
  const users = (await api.get("/users")).data;
  await signIn(
    tab,
    api,
    users.find(({ email }: any) => email === "staff@example.com"),
  );
  await tab.goto(`${quire.url}/main/dashboard`);
  await tab.getByText("SO-9001").first().waitFor();

  const asked = await modalOf(staff, await staff.command("refund"), "Continue");
  const refund = await staff.submit(asked, { "Order number": "SO-9001", Reason: "Late" });
  const confirmed = await staff.click(await refund.waitFor("Refund $75.50 for SO-9001?"), "Confirm");
  await confirmed.waitFor("Completed.");
  expect((await find("SO-9001")).data.status).toBe("refunded");

  await tab.goto(`${quire.url}/main/tools/refund`);
  await tab.getByRole("button", { name: "Start" }).click();
  await tab.getByLabel("Order number").fill("SO-9002");
  await tab.getByLabel("Reason").selectOption({ label: "Damaged" });
  await tab.getByRole("button", { name: "Continue" }).click();
  await tab.getByRole("button", { name: "Confirm" }).click();
  await tab.getByText("Completed.").waitFor();
  await discord.waitFor(() => board().match(/SO-900\d.*refunded/g)?.length === 2);
});

test("every page of the example opens for a stranger, or sends them to connect", async () => {
  const guest = quire.discord.user("guest");
  for (const { slug, name, accessPolicy } of (await quire.api.get("/pages")).data) {
    const opened = await guest.command("page", { name: slug });
    const message = await opened.waitFor(accessPolicy.accessMode === "public" ? name : "Connect your Discord account");
    expect(isPrivate(message), slug).toBe(accessPolicy.accessMode !== "public");
  }
});

checkTrafficAgainstSpec(() => quire.discord);
