import { Actor } from "../discord/client/actor.ts";
import { runnablesFor } from "../discord/client/commands.ts";
import type { Exchange } from "../discord/exchange.ts";
import type { Channel, Person, RestCall } from "../discord/model.ts";
import { Callback } from "../discord/protocol.ts";
import { OWNER_ID } from "../discord/samples.ts";
import type { World } from "../discord/world.ts";
import type { Activity, Snapshot } from "./wire.ts";

const SHOWN_MESSAGES = 100;
const SHOWN_ACTIVITY = 40;

const ANSWER_NAMES: Record<number, string> = {
  [Callback.message]: "Replied",
  [Callback.deferMessage]: "Deferred",
  [Callback.deferUpdate]: "Deferred",
  [Callback.update]: "Updated",
  [Callback.choices]: "Suggested",
  [Callback.modal]: "Opened a modal",
};

export interface Seat {
  user: Person;
  channel: Channel;
  channels: Channel[];
}

/** Who is where. An id that is missing or out of reach falls back, so that an old link still opens. */
export function seatOf({ directory }: World, ids: { user?: string; channel?: string }): Seat {
  const user = directory.data.people.find(({ id }) => id === ids.user) ?? directory.person(OWNER_ID);
  const dm = directory.ensureDm(user);
  const channels = directory.data.channels.filter((channel) => directory.canEnter(user, channel));
  const atHome = channels.find(({ serverId }) => serverId === directory.home.id);
  const wasInDm = directory.data.channels.some(({ id, kind }) => id === ids.channel && kind === "dm");
  const channel = channels.find(({ id }) => id === ids.channel) ?? (wasInDm ? dm : (atHome ?? dm));
  return { user, channel, channels };
}

export async function snapshotOf(world: World, seat: Seat): Promise<Omit<Snapshot, "revision">> {
  const { directory } = world;
  return {
    ...seat,
    ...(await commandsAt(world, seat)),
    bot: directory.bot,
    people: directory.data.people,
    servers: [...new Set([directory.home, ...directory.data.servers])],
    messages: new Actor(world, seat.user, seat.channel).messages().slice(-SHOWN_MESSAGES),
    activity: activityOf(world),
    filesOrigin: world.origin,
  };
}

async function commandsAt(world: World, seat: Seat): Promise<Pick<Snapshot, "commands" | "commandsProblem">> {
  try {
    const runnables = await runnablesFor(world, seat.user, seat.channel);
    const commands = runnables.map(({ command, name, description, options }) => ({
      type: command.type,
      name,
      description,
      options,
    }));
    return { commands };
  } catch (error) {
    return { commands: [], commandsProblem: (error as Error).message };
  }
}

function activityOf(world: World): Activity[] {
  const interactions = [...world.exchanges.values()].slice(-SHOWN_ACTIVITY).map(fromExchange);
  const firstCall = Math.max(world.calls.length - SHOWN_ACTIVITY, 0);
  const calls = world.calls.slice(firstCall).map((call, index) => fromCall(call, firstCall + index));
  return [...interactions, ...calls].sort((a, b) => b.at - a.at).slice(0, SHOWN_ACTIVITY);
}

function fromExchange({ id, sentAt, summary, person, payload, answers, answeredInMs, failure }: Exchange): Activity {
  const answer = answers.find(({ isAccepted }) => isAccepted);
  const outcome = answer ? `${ANSWER_NAMES[answer.type]} in ${answeredInMs} ms` : failure ? "Failed" : "Waiting";
  return {
    key: id,
    at: sentAt,
    title: summary,
    outcome: `${person.displayName} · ${outcome}`,
    problem: failure ?? undefined,
    sent: payload,
    answer: answer ?? answers[0],
  };
}

function fromCall({ at, method, path, status, problem, body, answer }: RestCall, index: number): Activity {
  const title = `${method} ${path.replace(/\/(\d{15,}|[\w-]{40,})/g, "/…")}`;
  return { key: `call-${index}`, at, title, outcome: `REST · ${status ?? "Waiting"}`, problem, sent: body, answer };
}
