import { DAY, KB, MB, SECOND } from "./units.ts";

export const notifications = {
  /** Addresses in one email, `to`, `cc` and `bcc` together. */
  recipientsPerEmail: 50,
  /** An email's subject. */
  subjectLength: 998,
  /** An email's text, and its HTML; also each part of a stored template. */
  emailBodyLength: 500 * KB,
  /** Files attached to one email. */
  attachmentsPerEmail: 20,
  /** Those files together, before encoding. */
  attachmentBytes: 7 * MB,
  /** A text message. */
  smsLength: 1600,
  /** A Slack message. */
  slackLength: 40_000,
  /** A Discord message. */
  discordLength: 2000,
  /** Slack blocks or Discord embeds, as JSON. */
  chatLayoutLength: 64 * KB,
  /** How long Quire waits for a provider, unless `QUIRE_NOTIFY_TIMEOUT_MS` says otherwise. */
  providerTimeoutMs: 15 * SECOND,
  /** What is read of a provider's answer. */
  providerAnswerBytes: 256 * KB,
  /** Messages that a workspace's local outbox keeps. */
  outboxMessages: 200,
  /** How long it keeps them. */
  outboxMs: 7 * DAY,
  /** An attachment whose content the outbox keeps. Of a larger one it keeps the name and size. */
  outboxAttachmentBytes: 32 * KB,
} as const;
