import { Answer, type Callback } from "../../sdk/discord/wire/protocol.ts";
import { ORIGINAL, type Responder } from "../../sdk/discord/wire/responder.ts";
import { editOf } from "./edits.ts";
import type { PageHost } from "./host.ts";

interface Situation {
  /** The user is looking at something other than the stored page. */
  isBehind: boolean;
  /** A redelivery, whose token may belong to an answer of another kind. */
  isRepeat: boolean;
}

/** Gives a click its first answer, with the page in it where that is possible, and has the rest sent as an edit. */
export function answerClick(host: PageHost, responder: Responder, { isBehind, isRepeat }: Situation): void {
  const { storage, publisher } = host;
  if (!responder.sent) sendFirstAnswer(host, responder, isBehind);

  const type = responder.sent?.type;
  if (!isRepeat && (type === Answer.update || type === Answer.deferUpdate) && responder.target === ORIGINAL) {
    const { application_id: applicationId, token: value } = responder.raw;
    const token = { applicationId, value, target: ORIGINAL, receivedAt: responder.arrivedAt };
    if (storage.page?.token?.value !== value) {
      storage.update({ token, ...(isBehind && type === Answer.deferUpdate && { shown: 0 }) });
      publisher.renewAttempts();
    }
  }
  publisher.publish();
}

function sendFirstAnswer({ storage, publisher, drawing }: PageHost, responder: Responder, isBehind: boolean): void {
  const { page } = storage;
  const own: Callback = responder.held ?? { type: Answer.deferUpdate };
  const needsEdit = page !== undefined && page.shown !== page.revision;
  const edit = page && (needsEdit || isBehind) ? editOf(page, drawing) : undefined;
  // An ephemeral message whose tokens have died can be reached by this answer alone, so the reply makes way.
  const makesWay = own.type === Answer.reply && needsEdit && !publisher.canEdit;

  if (page && edit?.files.length === 0 && (own.type === Answer.deferUpdate || makesWay)) {
    responder.sendAhead({ type: Answer.update, data: edit.body });
    publisher.sentInline(responder.arrivedAt);
  } else responder.sendAhead(makesWay ? { type: Answer.deferUpdate } : own);
}
