import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import type { StandIn } from "../../cli/playground/discord/index.ts";
import { newSnowflake } from "../../cli/playground/discord/snowflake.ts";
import { compare } from "../compare.ts";
import type { Row } from "../lab.ts";
import type { Contender } from "../measure.ts";
import { timingTable } from "../report.ts";
import { startPeer } from "../servers/peers.ts";
import { Quire } from "../servers/quire.ts";
import { startWorker } from "../servers/worker.ts";

interface Counter {
  url: string;
  count: number;
  customId: string;
}

/** Clicks the button of the last answer, as a new interaction that is otherwise like `sample`. */
function clicking(discord: StandIn, sample: object, { url, count, customId }: Counter): Contender["prepare"] {
  function check(answer: string): void {
    const { type, data } = JSON.parse(answer);
    assert.deepEqual([type, data.content], [7, `Count: ${++count}`]);
    customId = data.components[0].components[0].custom_id;
  }
  return () => {
    const [id, token] = [newSnowflake(), randomBytes(48).toString("base64url")];
    const body = JSON.stringify({ ...sample, id, token, data: { component_type: 2, custom_id: customId } });
    return { calls: [{ url, method: "POST", headers: discord.sign(body), body }], check };
  };
}

export const click: Row = {
  title: "A click on a stateful page",
  async run(lab) {
    const quire = await Quire.start(lab);
    const { discord, url } = quire.server;
    assert(discord);
    const bindings = discord.settings;
    const durableObjects = { COUNTERS: { className: "Counter", useSQLite: true } };
    const floor = await startWorker(lab, "floors/click.ts", { bindings, durableObjects });
    const peer = await startPeer(lab, "discord-hono", { bindings });

    const member = discord.user("member");
    const { payload, message } = await member.click(await member.command("counter"), "Add one");
    const customId = JSON.stringify(message).match(/"custom_id":"(.+?)"/)?.[1] ?? "";
    const on = (counter: Counter): Contender["prepare"] => clicking(discord, payload, counter);
    const callsBefore = discord.calls.length;
    const timings = await compare(lab, quire, [
      { name: "Floor: a signature check and one write", prepare: on({ url: floor.url, count: 0, customId: "add" }) },
      { name: "Quire", target: 1.5, prepare: on({ url: `${url}/interactions`, count: 1, customId }) },
      { name: "discord-hono, which stores nothing", prepare: on({ url: peer.url, count: 0, customId: "add;0" }) },
    ]);
    return `${timingTable(timings)}\n\nREST calls to Discord during these clicks: ${discord.calls.length - callsBefore}.`;
  },
};
