import type { Drawing } from "../../sdk/discord/pages/draw.ts";
import { type MessageBody, type Outgoing, privateNotice } from "../../sdk/discord/wire/message.ts";
import { NOTICES } from "../../sdk/discord/wire/notices.ts";
import { allComponents, type ComponentJson, Flag, Part } from "../../sdk/discord/wire/protocol.ts";
import { asEdit } from "../../sdk/discord/wire/responder.ts";
import type { StoredPage } from "./stored-page.ts";

/** The edit that brings a page's message up to date. There is none for one that is to be deleted, or is asleep. */
export function editOf({ ending, layout }: StoredPage, drawing: Drawing | undefined): Outgoing | undefined {
  const message = ending === "blank" ? closedMessage(layout !== "classic") : drawing?.message;
  if (!message || ending === "delete") return undefined;

  // An edit keeps what it leaves out, so what the render lacks is cleared by name.
  const { content = "", embeds = [], components = [], attachments = [], ...rest } = message.body;
  const body: MessageBody = { ...rest, attachments, components: ending ? disabled(components) : components };
  if (layout === "classic") Object.assign(body, { content, embeds });
  if (layout === "converted") Object.assign(body, { content: null, embeds: [] });
  return asEdit({ body, files: message.files });
}

function closedMessage(isLayout: boolean): Outgoing {
  const notice = privateNotice(NOTICES.closed);
  if (!isLayout) return notice;
  const components = [{ type: Part.text, content: NOTICES.closed }];
  return { body: { ...notice.body, components, flags: Flag.componentsV2 }, files: [] };
}

function disabled(components: ComponentJson[]): ComponentJson[] {
  const copy = structuredClone(components);
  for (const component of allComponents(copy)) if (component.custom_id) component.disabled = true;
  return copy;
}
