import { join } from "node:path";
import { expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { fuzz } from "./fuzz.ts";
import { Inputs, wordsOf } from "./inputs.ts";

const quire = useQuire({ app: join(import.meta.dirname, "../stored-formats/app") });

fuzz(quire, "custom ids and signed interaction payloads", 200, async (trial) => {
  const { dice } = trial;
  const { discord } = quire;
  const member = discord.user("member");
  const command = await member.command("basket", { fruit: "figs" });
  const click = await member.click(command, "By method");
  const submission = await member.submit(await member.click(command, "By modal"), { "How many": "1" });
  const payloads: any[] = [command, click, submission].map(({ payload }) => payload);
  payloads.push({ ...command.payload, type: 4 });
  const inputs = new Inputs(dice, [...wordsOf(payloads.map(({ data }) => data)), "page", "tool", "focused"]);
  const methods = ["m.constructor", "m.setState", "m.close", "m.__proto__", "p.-1", "p.1e9", "k.", "f.", "f..", "q2:"];

  for (let count = 0; count < trial.count; count++) {
    const payload = { ...dice.pick(payloads), id: String(10n ** 18n + BigInt(count)) };
    const { custom_id: id = "" } = payload.data;
    const withId = (custom_id: string) => ({ ...payload, data: { ...payload.data, custom_id } });
    const edited = dice.pick([
      () => withId(inputs.garble(id)),
      () => withId(id.replace(/[^:]*$/, dice.pick(methods))),
      () => ({ ...payload, data: inputs.mutate(payload.data) }),
      () => inputs.mutate(payload),
      () => inputs.mutate(payload),
    ])();
    const body = dice.oneIn(15) ? inputs.garble(JSON.stringify(edited)).toWellFormed() : JSON.stringify(edited);
    await trial.send(`${quire.url}/interactions`, { method: "POST", headers: discord.sign(body), body });
  }
  // No forged id has reached `close` or another method that the page never offered.
  await member.click(command, "By method");
  expect((await member.click(command, "By method")).text).toContain("figs");
});

test("a command that lacks a required option is refused by its name", async () => {
  const sent = await quire.discord.user("member").send(2, { id: "1", name: "page", type: 1 });
  expect((await sent.waitFor()).content).toBe('The option "name" is required.');
});
