export {
  ActionRowBuilder,
  blockQuote,
  bold,
  ChannelSelectMenuBuilder,
  ContainerBuilder,
  channelMention,
  codeBlock,
  escapeMarkdown,
  FileBuilder,
  FileUploadBuilder,
  hyperlink,
  inlineCode,
  italic,
  LabelBuilder,
  MediaGalleryBuilder,
  MediaGalleryItemBuilder,
  MentionableSelectMenuBuilder,
  ModalBuilder,
  quote,
  RoleSelectMenuBuilder,
  roleMention,
  SectionBuilder,
  SeparatorBuilder,
  StringSelectMenuBuilder,
  spoiler,
  strikethrough,
  TextDisplayBuilder,
  TextInputBuilder,
  ThumbnailBuilder,
  TimestampStyles,
  time,
  UserSelectMenuBuilder,
  underline,
  userMention,
} from "@discordjs/builders";
export { Collection } from "@discordjs/collection";
export type { APIEmbed } from "discord-api-types/v10";
export {
  ApplicationCommandOptionType,
  ApplicationCommandType,
  ApplicationIntegrationType,
  ButtonStyle,
  ChannelType,
  ComponentType,
  GatewayIntentBits,
  InteractionContextType,
  InteractionType,
  Locale,
  MessageFlags,
  PermissionFlagsBits,
  SeparatorSpacingSize,
  TextInputStyle,
} from "discord-api-types/v10";
export { SlashasaurusClient } from "./client.ts";
export { MessageCommand, SlashCommand, UserCommand, ValidationError } from "./commands/command.ts";
export { TemplateModal } from "./commands/template-modal.ts";
export { AutocompleteInteraction } from "./interactions/autocomplete.ts";
export { BaseInteraction } from "./interactions/base.ts";
export {
  ChatInputCommandInteraction,
  CommandInteraction,
  ContextMenuCommandInteraction,
  MessageContextMenuCommandInteraction,
  UserContextMenuCommandInteraction,
} from "./interactions/command.ts";
export {
  ButtonInteraction,
  MessageComponentInteraction,
  SelectMenuInteraction,
  SelectMenuInteraction as AnySelectMenuInteraction,
  SelectMenuInteraction as ChannelSelectMenuInteraction,
  SelectMenuInteraction as MentionableSelectMenuInteraction,
  SelectMenuInteraction as RoleSelectMenuInteraction,
  SelectMenuInteraction as StringSelectMenuInteraction,
  SelectMenuInteraction as UserSelectMenuInteraction,
} from "./interactions/component.ts";
export type { Interaction } from "./interactions/create.ts";
export { ModalSubmitInteraction } from "./interactions/modal.ts";
export type { InteractionReplyOptions, RepliableInteraction } from "./interactions/repliable.ts";
export { AttachmentBuilder } from "./library/attachment-builder.ts";
export { ButtonBuilder, EmbedBuilder, StringSelectMenuOptionBuilder } from "./library/builders.ts";
export { type ColorResolvable, Colors } from "./library/colors.ts";
export type { PageNode } from "./pages/component.ts";
export {
  PageChannelSelect,
  PageInteractableButton,
  PageLinkButton,
  PageMentionableSelect,
  PageRoleSelect,
  PageStringSelect,
  PageStringSelect as PageSelect,
  PageUserSelect,
} from "./pages/controls.ts";
export { createInteractable } from "./pages/jsx.ts";
export {
  PageActionRow,
  PageContainer,
  PageFile,
  PageMediaGallery,
  PageSection,
  PageSeparator,
  PageTextDisplay,
  PageThumbnail,
} from "./pages/layout.ts";
export { updatePage } from "./pages/outside.ts";
export { type DeserializeStateFn, Page, type PageModal, type RenderedPage } from "./pages/page.ts";
export type { SlashasaurusClientOptions } from "./settings.ts";
export {
  Channel,
  type Channel as ForumChannel,
  type Channel as TextBasedChannel,
  type Channel as TextChannel,
} from "./structures/channel.ts";
export { Guild } from "./structures/guild.ts";
export { Attachment, Message } from "./structures/message.ts";
export { GuildMember, Role, User } from "./structures/people.ts";
export { PermissionsBitField } from "./structures/permissions.ts";
export { DiscordAPIError } from "./wire/rest.ts";
