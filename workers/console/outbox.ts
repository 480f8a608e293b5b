import { QuireError } from "../../core/errors.ts";
import { clearOutbox, listOutbox } from "../../core/notifications/outbox.ts";
import type { ViewNode } from "../../core/view/nodes.ts";
import type { View } from "../../core/view/view.ts";
import { column, trail } from "./kit/layout.ts";
import { screens } from "./kit/screens.ts";
import { EVERYTHING, searchedTable } from "./kit/table.ts";
import { at, dangerButton, type Ui } from "./kit/ui.ts";
import { badge, facts, jsonListing, text, time } from "./kit/values.ts";

type Message = Awaited<ReturnType<typeof listOutbox>>["data"][number];

const description = "Mail, texts and chat messages that were kept here, since no provider is set up to send them.";

function recipientOf({ to, channel }: Message): string {
  return [to ?? channel ?? []].flat().join(", ");
}

function subjectOf({ subject, message }: Message): string {
  return String(subject ?? message ?? "").split("\n")[0] || "No subject";
}

async function list(ui: Ui): Promise<View> {
  const { data } = await listOutbox(ui.scope, EVERYTHING);
  const empty = dangerButton(ui, {
    label: "Empty the outbox",
    question: "Empty the outbox?",
    consequence: "Its messages are deleted for good. None of them has been sent.",
    work: () => clearOutbox(ui.scope),
    done: { message: "The outbox is empty." },
  });
  const messages = searchedTable(ui, data, {
    id: "messages",
    columns: {
      Message: (message) => text(subjectOf(message)),
      To: (message) => text(recipientOf(message)),
      Kind: ({ kind }) => badge(kind),
      Kept: ({ createdAt }) => time(createdAt),
    },
    open: ({ id }) => at(ui, `outbox/${id}`),
    emptyText: "Nothing has been kept",
    whenEmpty: { advice: "Under quire dev, sign-in mail and whatever a function or a tool sends shows up here." },
  });
  return { title: "Outbox", description, actions: data.length > 0 ? [empty] : [], sections: column(messages) };
}

function bodyOf({ html, text, message }: Message): ViewNode {
  if (typeof html === "string") return { type: "html", id: "body", title: "Message", html, keepStyles: true };
  return { type: "code", id: "body", title: "Message", code: String(text ?? message ?? "") };
}

async function one(ui: Ui, id: string): Promise<View> {
  const message = (await listOutbox(ui.scope, EVERYTHING)).data.find((kept) => kept.id === id);
  if (!message) throw new QuireError("NOT_FOUND", "That message is no longer in the outbox.");
  const about = { To: text(recipientOf(message)), Kind: badge(message.kind), Kept: time(message.createdAt) };
  return {
    title: subjectOf(message),
    breadcrumbs: trail(ui, ["Outbox", "outbox"]),
    sections: column(facts("about", about), bodyOf(message), jsonListing("source", "As it would be sent", message)),
  };
}

export const outbox = screens({ name: "Outbox", description }, { "": list, "*": one });
