import { AsyncLocalStorage } from "node:async_hooks";
import { loadApp } from "../app.ts";
import type { Interaction } from "../interactions/create.ts";
import type { Message } from "../structures/message.ts";
import { hasFlag } from "../wire/message.ts";
import { Flag } from "../wire/protocol.ts";
import { tracked } from "../work.ts";
import { instanceIn } from "./custom-id.ts";
import { setHome } from "./home.ts";
import { type PageObject, pageObject } from "./objects.ts";
import type { Page } from "./page.ts";
import { RemoteHome } from "./remote-home.ts";
import { restore } from "./serialize.ts";

/** The page whose handler is running. Reaching it through its object would wait for that very handler. */
export const handlingPage = new AsyncLocalStorage<Page>();

function idOf(message: Message | string): string {
  return typeof message === "string" ? message : message.id;
}

function ownPage(message: Message | string): Page | undefined {
  const page = handlingPage.getStore();
  return page?.message?.id === idOf(message) ? page : undefined;
}

/** A reply that nobody has clicked is known only by its controls, so a whole message finds more than an id does. */
async function objectOf(message: Message | string): Promise<PageObject> {
  const object = pageObject(idOf(message));
  if (typeof message === "string") return object;
  const { id, channelId, guildId } = message;
  const isEphemeral = hasFlag(message.toJSON(), Flag.ephemeral);
  const instance = instanceIn(message.components) ?? message.toJSON().interaction_metadata?.id;
  if (instance) await object.adopt(instance, { id, channelId, guildId, isEphemeral });
  return object;
}

export async function findPage(message: Message | string, interaction?: Interaction): Promise<Page | undefined> {
  const own = ownPage(message);
  if (own) return own;
  const found = await (await objectOf(message)).read();
  if (found.status !== "found") return undefined;
  const Kind = (await loadApp()).pages.get(found.snapshot.pageId);
  const waker = interaction && "customId" in interaction ? interaction : undefined;
  const page = Kind && (await restore(Kind, found.snapshot.state, waker));
  if (!page) return undefined;

  const home = new RemoteHome(idOf(message));
  home.message = found.message;
  home.known = found.snapshot.state;
  page.latestInteraction = interaction ?? null;
  setHome(page, home);
  return page;
}

/**
 * Merges `state` into the page of a message and redraws it; with no `state`, only redraws. Edits that come close
 * together are merged. False when there is no such page any more, or its message has been deleted.
 */
export function updatePage(message: Message | string, state: object | null = null): Promise<boolean> {
  return tracked(async () => {
    const own = ownPage(message);
    if (own) return own.setState(state).then(() => true);
    return (await (await objectOf(message)).merge(state)).status === "found";
  });
}
