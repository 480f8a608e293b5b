import type { APIMessage } from "discord-api-types/v10";
import { limits } from "../../../core/limits/index.ts";
import { currentScope } from "../../current-scope.ts";
import { loadApp } from "../app.ts";
import { RESPONDER } from "../interactions/base.ts";
import type { RepliableInteraction } from "../interactions/repliable.ts";
import { clientSettings } from "../settings.ts";
import { postMessage } from "../structures/channel.ts";
import { Checker } from "../wire/checker.ts";
import { hasFlag, type Outgoing, withFlag } from "../wire/message.ts";
import { Flag } from "../wire/protocol.ts";
import { ORIGINAL } from "../wire/responder.ts";
import { callDiscord, DiscordAPIError, route } from "../wire/rest.ts";
import { Work } from "../work.ts";
import { address, draw } from "./draw.ts";
import { homeOf, type PageMessage, setHome } from "./home.ts";
import { draftName, type EditToken, pageObject, type Sighting } from "./objects.ts";
import { classOf, type Page } from "./page.ts";
import { RemoteHome } from "./remote-home.ts";
import { snapshotOf } from "./serialize.ts";

/** One way of sending a page. */
interface Carrier {
  instance: string;
  message: PageMessage;
  token?: EditToken;
  interactionId?: string;
  fileBytes?: number;
  /** Calls `reveal` if, and whenever, it learns the message's id. */
  deliver(message: Outgoing, reveal: (seen: Partial<Sighting>) => Promise<void>, home: RemoteHome): Promise<void>;
}

function newInstance(): string {
  return crypto.getRandomValues(new Uint8Array(10)).toHex();
}

/** Stores the page first, so that a click can never arrive before its state. */
async function send(page: Page, carrier: Carrier): Promise<void> {
  if (homeOf(page)) throw new Error("This page has been sent already. Make a new one for each message.");
  const { instance, message, token = null, interactionId = null, fileBytes } = carrier;
  const home = new RemoteHome(draftName(instance));
  home.message = message;
  setHome(page, home);

  const reveal = async (seen: Partial<Sighting>): Promise<void> => {
    if (!seen.id || home.message?.id) return;
    const sighting = { ...message, ...seen, id: seen.id };
    await pageObject(sighting.id).adopt(instance, sighting);
    home.message = sighting;
  };
  const storeAndDeliver = async (): Promise<void> => {
    await loadApp();
    const drawing = await draw(page, { fileBytes });
    const { fingerprint, isLayout } = drawing;
    const snapshot = snapshotOf(page);
    const sender = { interactionId, openerId: Work.current?.userId ?? null, origin: currentScope().origin };
    await pageObject(draftName(instance)).create({
      ...snapshot,
      ...sender,
      instance,
      fingerprint,
      isLayout,
      message,
      token,
    });
    home.known = snapshot.state;
    address(drawing, instance, 1);
    await carrier.deliver(drawing.message, reveal, home);
  };

  try {
    await home.steps.run(storeAndDeliver);
  } catch (error) {
    setHome(page, undefined);
    const wasRefused = error instanceof DiscordAPIError && error.status >= 400 && error.status < 500;
    if (wasRefused) await pageObject(draftName(instance)).discard();
    throw error;
  }
  home.keepWarm(page);
  await page.pageDidSend?.();
}

export async function sendAsReply(page: Page, interaction: RepliableInteraction, isEphemeral: boolean): Promise<void> {
  const responder = interaction[RESPONDER];
  const isFirst = !interaction.replied && !interaction.deferred;
  const isReply = isFirst || (responder.owesReply && !interaction.replied);
  const sightingOf = (seen: APIMessage): Partial<Sighting> => ({
    id: seen.id,
    isEphemeral: isEphemeral || hasFlag(seen, Flag.ephemeral),
    isFollowUp: !isReply || responder.target !== ORIGINAL,
  });
  const { applicationId, token: value, channelId, guildId, replied } = interaction;
  page.latestInteraction = interaction;
  interaction.replied = true;

  const carrier: Carrier = {
    instance: isReply ? interaction.id : newInstance(),
    message: { id: null, channelId, guildId, isEphemeral },
    token: { applicationId, value, target: ORIGINAL, receivedAt: responder.arrivedAt },
    interactionId: interaction.id,
    fileBytes: interaction.raw.attachment_size_limit,
    async deliver(drawn, reveal, home): Promise<void> {
      const message = withFlag(drawn, Flag.ephemeral, isEphemeral);
      const seen = await responder[isFirst ? "reply" : isReply ? "editReply" : "followUp"](message);
      if (seen) return reveal(sightingOf(seen));
      home.editable = () => responder.delivered();
      responder.onReplySeen = (reply) => reveal(sightingOf(reply));
      if (needsMessageId(page, isEphemeral)) currentScope().defer(responder.answer.then(() => responder.fetchReply()));
    },
  };
  try {
    await send(page, carrier);
  } catch (error) {
    if (!homeOf(page)) interaction.replied = replied;
    throw error;
  }
}

/** A mirror is keyed by the id, and an expiry that outlasts the token can reach the message only by it. */
function needsMessageId(page: Page, isEphemeral: boolean): boolean {
  const outlastsToken = (classOf(page).expiresAfter ?? 0) >= limits.discord.tokenLifeMs;
  return clientSettings.storePageState !== undefined || (outlastsToken && !isEphemeral);
}

function sendByBot(page: Page, channelId: string, deliver: Carrier["deliver"]): Promise<void> {
  const message = { id: null, channelId, guildId: null, isEphemeral: false };
  return send(page, { instance: newInstance(), message, deliver });
}

export function sendToChannel(page: Page, channelId: string): Promise<void> {
  return sendByBot(page, channelId, async (message, reveal) =>
    reveal({ id: (await postMessage(channelId, message)).id }),
  );
}

export function sendAsForumPost(page: Page, channelId: string, name: string): Promise<void> {
  new Checker(`Page "${classOf(page).pageId}"`).text("the post's title", name, limits.discord.threadNameLength, 1);
  return sendByBot(page, channelId, async ({ body, files }, reveal) => {
    const path = route`/channels/${channelId}/threads`;
    type Thread = { id: string; message?: { id: string } };
    const thread = await callDiscord<Thread>({ method: "POST", path, body: { name, message: body }, files });
    await reveal({ id: thread.message?.id ?? thread.id, channelId: thread.id });
  });
}
