import { ChannelType, Part } from "../discord/protocol.ts";
import type { Option, Select } from "../discord/rules/controls.ts";
import type { Session } from "./session.ts";

export function userChoices({ people, server }: Session): Option[] {
  const present = people.filter(({ id }) => !server || id in server.members);
  return present.map(({ id, displayName, username }) => ({ value: id, label: displayName, description: username }));
}

export function roleChoices({ server }: Session): Option[] {
  return (server?.roles ?? []).map(({ id, name }) => ({ value: id, label: `@${name}` }));
}

export function channelChoices({ channels, server }: Session, types?: number[] | null): Option[] {
  return channels
    .filter(
      ({ serverId, kind }) => server && serverId === server.id && (!types?.length || types.includes(ChannelType[kind])),
    )
    .map(({ id, name }) => ({ value: id, label: `#${name}` }));
}

/** What a select of any type offers. */
export function selectChoices(session: Session, select: Select): Option[] {
  if (select.type === Part.stringSelect) return select.options;
  if (select.type === Part.channelSelect) return channelChoices(session, select.channel_types);
  return [
    ...(select.type === Part.roleSelect ? [] : userChoices(session)),
    ...(select.type === Part.userSelect ? [] : roleChoices(session)),
  ];
}

/** A label with its emoji. A server's own emoji has no picture here, so it shows its name. */
export function withEmoji({ label, emoji }: { label?: string | null; emoji?: Option["emoji"] }): string {
  return [emoji?.id ? `:${emoji.name}:` : emoji?.name, label].filter(Boolean).join(" ");
}
