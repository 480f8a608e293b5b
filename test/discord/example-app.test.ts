import { expect, test } from "vitest";
import { inPackage } from "../../cli/paths.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { useQuire } from "../support/quire.ts";

const quire = useQuire({ app: inPackage("app") });
const admin = () => quire.discord.user("admin");

test("the poll counts one vote each, also those made at once, and only its author ends it", async () => {
  const poll = await admin().command("poll", { question: "Lunch?", answers: "Soup, Salad" });
  const message = await poll.waitFor("Votes: 0");
  const voters = ["ann", "bob", "cy"].map((name) => quire.discord.user(name));
  await Promise.all(voters.map((voter) => voter.click(message, "Soup")));
  await voters[0]!.click(message, "Salad");
  await poll.waitFor(/█ *░* 2[\s\S]*░ 1[\s\S]*Votes: 3/);
  await (await voters[0]!.click(poll, "End poll")).waitFor("Only the poll's author");
  await admin().click(poll, "End poll");
  await quire.discord.waitFor(() => poll.controls.every(({ disabled }) => disabled));
  await (await admin().command("poll", { question: "?", answers: "One" })).waitFor("two to five");
});

test("the search pages through the orders, filters them and suggests their numbers", async () => {
  const total = async (query = "") => (await quire.api.get(`/records/slug/orders${query}`)).meta.total;
  const search = await admin().command("orders");
  await search.waitFor(`${await total()} found`);
  const firstPage = search.message.embeds[0]!.fields;
  await (await admin().click(search, "Next")).waitFor("Page 2 of");
  expect(search.message.embeds[0]!.fields).not.toEqual(firstPage);
  await (await admin().select(search, "shipped")).waitFor(
    new RegExp(`Page 1 of \\d+ · ${await total("?data.status=shipped")} found`),
  );

  expect(await admin().autocomplete("orders", "search", "1002")).toEqual([{ name: "SO-1002", value: "SO-1002" }]);
  await (await admin().command("orders", { search: "no such order" })).waitFor("No order matches.");
});

test("the wizard goes forth and back, and posts its greeting without a mention", async () => {
  const [channel, role] = [quire.discord.channel("desk"), quire.discord.role("Staff")];
  const wizard = await admin().command("setup");
  await admin().select(await wizard.waitFor("step 1"), quire.discord.channel());
  await admin().click(await wizard.waitFor("step 2"), "Back");
  await admin().select(await wizard.waitFor("step 1"), channel);
  await admin().select(await wizard.waitFor("step 2"), role);
  await admin().submit(await admin().click(await wizard.waitFor("step 3"), "Edit greeting"), {
    Greeting: "Open at nine",
  });
  await admin().click(await wizard.waitFor("Open at nine"), "Post it");
  await wizard.waitFor("All set");
  expect(quire.discord.messages(channel)).toMatchObject([
    { content: expect.stringContaining("Open at nine"), mention_roles: [] },
  ]);
});

checkTrafficAgainstSpec(() => quire.discord);
