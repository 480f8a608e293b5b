// People, roles and channels as Discord sends them.
import type { Directory } from "./directory.ts";
import type { Channel, Person, Role, Server, User } from "./model.ts";
import { ChannelType, Permission } from "./protocol.ts";

const LONG_AGO = "2020-01-01T00:00:00.000Z";

export function userShape({ id, username, displayName, isBot }: Person): User {
  const unused = { avatar: null, discriminator: "0", public_flags: 0, flags: 0, primary_guild: null };
  return { id, username, global_name: displayName, ...(isBot && { bot: true }), ...unused };
}

/** Without `user`, which some places leave out. */
export function memberShape(server: Server, personId: string): object {
  const unset = { avatar: null, banner: null, nick: null, premium_since: null, communication_disabled_until: null };
  const roles = [...(server.members[personId] ?? [])];
  return { roles, joined_at: LONG_AGO, flags: 0, pending: false, mute: false, deaf: false, ...unset };
}

export function roleShape(role: Role, position = 1): object {
  const colors = { primary_color: 0, secondary_color: null, tertiary_color: null };
  const unset = { hoist: false, managed: false, icon: null, unicode_emoji: null, flags: 0 };
  return { ...role, position, color: 0, colors, mentionable: true, ...unset };
}

export function rolesShape(server: Server): object[] {
  return [{ id: server.id, name: "@everyone", permissions: String(Permission.everyday) }, ...server.roles].map(
    roleShape,
  );
}

export function channelShape(directory: Directory, channel: Channel): object {
  const common = { id: channel.id, type: ChannelType[channel.kind], flags: 0 };
  if (channel.recipientId) return { ...common, recipients: [userShape(directory.person(channel.recipientId))] };

  const inServer = { ...common, guild_id: channel.serverId, name: channel.name, parent_id: channel.parentId ?? null };
  if (channel.kind !== "thread") return { ...inServer, position: 0 };

  const [archived, locked] = [channel.state === "archived", channel.state === "locked"];
  const thread_metadata = { archived, locked, archive_timestamp: LONG_AGO, auto_archive_duration: 1440 };
  const counts = { message_count: 0, member_count: 1, total_message_sent: 0 };
  return { ...inServer, owner_id: directory.bot.id, thread_metadata, ...counts };
}

const UNSET_IN_SERVER = `icon description home_header splash discovery_splash banner application_id afk_channel_id
  system_channel_id widget_channel_id max_presences vanity_url_code rules_channel_id safety_alerts_channel_id
  public_updates_channel_id incidents_data`;
const ZERO_IN_SERVER = `system_channel_flags verification_level default_message_notifications mfa_level nsfw_level
  explicit_content_filter premium_tier premium_subscription_count max_stage_video_channel_users max_video_channel_users`;

export function serverShape(server: Server, ownerId: string): object {
  const all = (names: string, value: unknown): object =>
    Object.fromEntries(names.split(/\s+/).map((name) => [name, value]));
  return {
    id: server.id,
    name: server.name,
    owner_id: ownerId,
    roles: rolesShape(server),
    preferred_locale: "en-US",
    region: "deprecated",
    afk_timeout: 300,
    max_members: 500_000,
    ...all(UNSET_IN_SERVER, null),
    ...all(ZERO_IN_SERVER, 0),
    ...all("widget_enabled premium_progress_bar_enabled nsfw", false),
    ...all("features emojis stickers", []),
  };
}
