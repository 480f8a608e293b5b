// In the order of their bits.
const NAMES = `CreateInstantInvite KickMembers BanMembers Administrator ManageChannels ManageGuild AddReactions
  ViewAuditLog PrioritySpeaker Stream ViewChannel SendMessages SendTTSMessages ManageMessages EmbedLinks AttachFiles
  ReadMessageHistory MentionEveryone UseExternalEmojis ViewGuildInsights Connect Speak MuteMembers DeafenMembers
  MoveMembers UseVAD ChangeNickname ManageNicknames ManageRoles ManageWebhooks ManageGuildExpressions
  UseApplicationCommands RequestToSpeak ManageEvents ManageThreads CreatePublicThreads CreatePrivateThreads
  UseExternalStickers SendMessagesInThreads UseEmbeddedActivities ModerateMembers ViewCreatorMonetizationAnalytics
  UseSoundboard CreateGuildExpressions CreateEvents UseExternalSounds SendVoiceMessages - SetVoiceChannelStatus
  SendPolls UseExternalApps PinMessages BypassSlowmode`.split(/\s+/);

const BITS: Record<string, bigint> = Object.fromEntries(
  NAMES.map((name, place) => [name, 1n << BigInt(place)] as const).filter(([name]) => name !== "-"),
);

/** Bits, a permission's name, or a list of them. */
export type PermissionResolvable = bigint | number | string | PermissionsBitField | readonly PermissionResolvable[];

function resolve(permissions: PermissionResolvable): bigint {
  if (permissions instanceof PermissionsBitField) return permissions.bitfield;
  if (typeof permissions === "object") return permissions.reduce<bigint>((all, each) => all | resolve(each), 0n);
  if (typeof permissions !== "string" || /^\d+$/.test(permissions)) return BigInt(permissions);
  const bit = Object.hasOwn(BITS, permissions) ? BITS[permissions] : undefined;
  if (bit === undefined) throw new Error(`Discord has no permission named "${permissions}".`);
  return bit;
}

export class PermissionsBitField {
  static readonly Flags = BITS;
  readonly bitfield: bigint;

  constructor(permissions: PermissionResolvable = 0n) {
    this.bitfield = resolve(permissions);
  }

  has(permissions: PermissionResolvable, checkAdmin = true): boolean {
    const wanted = resolve(permissions);
    return (this.bitfield & wanted) === wanted || (checkAdmin && this.has("Administrator", false));
  }

  any(permissions: PermissionResolvable, checkAdmin = true): boolean {
    return (this.bitfield & resolve(permissions)) !== 0n || (checkAdmin && this.has("Administrator", false));
  }

  toArray(): string[] {
    return Object.keys(BITS).filter((name) => this.has(name, false));
  }

  toJSON(): string {
    return String(this.bitfield);
  }
}
