import { Actor } from "../discord/client/actor.ts";
import { Interaction, InteractionFailed } from "../discord/client/interaction.ts";
import type { Value } from "../discord/client/resolver.ts";
import { NotPossible, Refusal } from "../discord/errors.ts";
import type { StandIn } from "../discord/stand-in.ts";
import type { Seat } from "./snapshot.ts";
import type { Deed, Outcome, WireValue } from "./wire.ts";

function decode(value: WireValue): Value {
  return typeof value === "string" ? value : { name: value.name, data: Buffer.from(value.base64, "base64") };
}

function decodeAll(values: Record<string, WireValue>): Record<string, Value> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, decode(value)]));
}

function outcomeOf({ token, modal }: Interaction): Outcome {
  return modal ? { opened: { opener: token, modal } } : {};
}

/** Does what was asked on the screen, through the same actor that tests use. */
export async function perform(discord: StandIn, seat: Seat, deed: Deed): Promise<Outcome> {
  try {
    return await act(discord, seat, deed);
  } catch (error) {
    const isExpected = error instanceof InteractionFailed || error instanceof NotPossible || error instanceof Refusal;
    if (!isExpected) throw error;
    return { problem: error.message };
  }
}

async function act(discord: StandIn, { user, channel }: Seat, deed: Deed): Promise<Outcome> {
  const { world } = discord;
  const actor = new Actor(world, user, channel);
  const server = world.directory.serverOf(channel);
  switch (deed.kind) {
    case "command":
      return outcomeOf(await actor.command(deed.name, decodeAll(deed.options)));
    case "autocomplete":
      return { choices: await actor.autocomplete(deed.name, deed.option, deed.typed, decodeAll(deed.options)) };
    case "userMenu":
      return outcomeOf(await actor.userMenu(deed.name, { id: deed.person }));
    case "messageMenu":
      return outcomeOf(await actor.messageMenu(deed.name, discord.message(deed.message)));
    case "click":
      return outcomeOf(await actor.click(discord.message(deed.message), deed.control));
    case "select":
      return outcomeOf(await actor.select(discord.message(deed.message), deed.values, deed.control));
    case "submit": {
      const opener = world.exchanges.get(deed.opener);
      if (!opener) throw new NotPossible("This modal is from before a restart. Open it again.");
      const values = Object.fromEntries(deed.values.map(([id, picks]) => [id, picks.map(decode)]));
      return outcomeOf(await actor.submit(new Interaction(world, opener), values));
    }
    case "say":
      actor.say(deed.content);
      return {};
    case "delete":
      discord.deleteMessage({ id: deed.message });
      return {};
    case "addUser": {
      const number = world.directory.data.people.length + 1;
      discord.user(`user${number}`, { displayName: `Sample User ${number}`, server });
      return {};
    }
    case "setRoles": {
      const { id, username } = world.directory.person(deed.person);
      discord.user(username, { id, server, roles: deed.roles });
      return {};
    }
  }
}
