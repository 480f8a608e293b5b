import assert from "node:assert/strict";
import { after, test } from "node:test";
import { startApp } from "quire/testing";

const app = await startApp();
after(() => app.stop());

test("a new customer shows on the customers page", async () => {
  await app.api.post("/records/slug/customers", { data: { name: "A Test Customer", email: "test@example.com" } });

  const headers = { Authorization: `Bearer ${app.api.token}` };
  const page = await fetch(`${app.url}/main/customers`, { headers });
  assert.match(await page.text(), /A Test Customer/);
});

test("a poll in Discord counts a vote", async () => {
  const member = app.discord.user("member");
  const poll = await member.command("poll", { question: "Lunch?", answers: "Soup, Salad" });
  await member.click(poll, "Soup");
  assert.match(poll.text, /Votes: 1/);
});
