import type { APIInteraction } from "discord-api-types/v10";
import { invalid } from "../../core/errors.ts";
import { type ControlAddress, parseCustomId } from "../../sdk/discord/pages/custom-id.ts";
import { Incoming } from "../../sdk/discord/wire/protocol.ts";

const ID = /^[\w-]{1,40}$/;

/** The text fields that each type of interaction must have, besides its id, its token and its user. */
const NEEDED = new Map<unknown, string[]>([
  [Incoming.command, ["data.name"]],
  [Incoming.autocomplete, ["data.name"]],
  [Incoming.component, ["data.custom_id", "message.id"]],
  [Incoming.modalSubmit, ["data.custom_id"]],
]);

function textAt(value: unknown, path: string): string | undefined {
  const found = path.split(".").reduce((holder, name) => Object(holder)[name], value);
  return typeof found === "string" ? found : undefined;
}

/** Checks only what routing relies on: the signature vouches for the rest, and a schema would slow every click. */
export function asInteraction(body: unknown): APIInteraction {
  const { type } = Object(body);
  if (type === Incoming.ping) return body as APIInteraction;
  const needed = NEEDED.get(type);
  if (!needed) throw invalid({ field: "type", message: "must be a type of interaction, from 1 to 5" });
  if (!ID.test(textAt(body, "id") ?? "")) throw invalid({ field: "id", message: "must be an interaction's id" });
  const user = textAt(body, "member.user.id") === undefined ? "user.id" : "member.user.id";
  const field = ["token", user, ...needed].find((path) => textAt(body, path) === undefined);
  if (field) throw invalid({ field, message: "is required" });
  checkLists(Object(body).data, "data");
  return body as APIInteraction;
}

/** Options and a modal's components are walked before any handler runs. */
function checkLists(holder: unknown, path: string): void {
  for (const name of ["options", "components"]) {
    const { [name]: list = [] } = Object(holder);
    const field = `${path}.${name}`;
    if (!Array.isArray(list) || !list.every((item) => typeof item === "object" && item !== null)) {
      throw invalid({ field, message: "must be a list of objects" });
    }
    for (const item of list) checkLists(item, field);
  }
}

/** Set when the interaction belongs to the page of its message. */
export function pageAddressOf({ message, data }: APIInteraction): ControlAddress | undefined {
  return message && data && "custom_id" in data ? parseCustomId(data.custom_id) : undefined;
}
