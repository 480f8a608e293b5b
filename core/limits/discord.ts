import { DAY, KB, MB, MINUTE, SECOND } from "./units.ts";

export const discord = {
  /** The body of an interaction. */
  interactionBytes: 1 * MB,
  /** How far a signature's timestamp may be from the present. */
  signatureAgeMs: 5 * MINUTE,
  /** From an interaction's arrival until Quire defers it for its handler. Discord allows 3 s. */
  deferAfterMs: 2 * SECOND,
  /** The same for what cannot be deferred: autocomplete, and a handler that opens a modal. */
  lastAnswerMs: 2.7 * SECOND,
  /** How long an interaction's token is used. Discord honours it for 15 minutes. */
  tokenLifeMs: 14.5 * MINUTE,
  /** How long one handler may keep a page to itself before the next click is let in. */
  handlerTurnMs: 30 * SECOND,
  /** Clicks that may wait for one page. */
  waitingClicks: 1000,
  /** Interactions that a page remembers, so that a redelivery changes nothing. */
  rememberedInteractions: 2048,
  /** How long a command's answer is kept for a redelivery. */
  receiptMs: 15 * MINUTE,
  /** Times that an acknowledged click is started again after a crash. */
  replays: 5,
  /** How soon an object with unfinished work wakes after a crash. */
  watchdogMs: 3 * SECOND,
  /** How long a page stays in memory after its last use, unless `pageTtl` is given. */
  pageTtlMs: 30 * SECOND,
  /** A page's serialised props and state. */
  stateBytes: 512 * KB,
  /** How long the state of a deleted message is kept. */
  deletedPageMs: 1 * DAY,
  /** One call to Discord. */
  requestTimeoutMs: 5 * SECOND,
  /** Tries for one call to Discord, and for one token that Discord does not know yet. */
  requestAttempts: 5,
  /** Tries to bring a message up to date. After them, the next click redraws it. */
  editAttempts: 8,
  /** The wait before a second try. It doubles for each later one. */
  firstRetryMs: 700,
  /** The longest wait that a handler's own call sits out. */
  retryWaitMs: 10 * SECOND,
  /** The head start that an inline answer gets over calls that depend on it. */
  answerLeadMs: 100,
  /** The least time between two edits of one message. Changes in between are merged. */
  editIntervalMs: 1 * SECOND,
  /** The `key` of a page's modal. */
  modalKeyLength: 32,

  /** Discord's: a message's content. */
  contentLength: 2000,
  /** Discord's: embeds in a message. */
  embeds: 10,
  /** Discord's: an embed's title, author or field name. */
  embedTitleLength: 256,
  /** Discord's: an embed's description. */
  embedDescriptionLength: 4096,
  /** Discord's: fields in an embed. */
  embedFields: 25,
  /** Discord's: an embed field's value. */
  embedValueLength: 1024,
  /** Discord's: an embed's footer, or one of its URLs. */
  embedFooterLength: 2048,
  /** Discord's: the text of all a message's embeds. */
  embedsTotalLength: 6000,
  /** Discord's: files in a message, or items in a gallery. */
  files: 10,
  /** Discord's: one file, unless the interaction states another limit. */
  fileBytes: 10 * MB,
  /** Discord's: all the files of a message. */
  uploadBytes: 25 * MB,
  /** Discord's: users, or roles, that a message may be allowed to mention. */
  mentionIds: 100,
  /** Discord's: rows in a classic message, buttons in a row, or components in a modal. */
  rowItems: 5,
  /** Discord's: a custom id. */
  customIdLength: 100,
  /** Discord's: a button's label. */
  buttonLabelLength: 80,
  /** Discord's: a link button's URL. */
  buttonUrlLength: 512,
  /** Discord's: a select's placeholder. */
  placeholderLength: 150,
  /** Discord's: options of a select or a command, choices of an option, or autocomplete results. */
  options: 25,
  /** Discord's: the label, value or description of an option, and the description of a command. */
  optionTextLength: 100,
  /** Discord's: components in a Components V2 message. */
  layoutComponents: 40,
  /** Discord's: all the text of a Components V2 message, or the value of a text input. */
  layoutTextLength: 4000,
  /** The text of a Components V2 message in UTF-8. Discord fails a little above this. */
  layoutTextBytes: 10_000,
  /** Discord's: text displays in a section. */
  sectionTexts: 3,
  /** Discord's: the description of a picture. */
  altTextLength: 1024,
  /** Discord's: a modal's title, or a label in it. */
  modalTitleLength: 45,
  /** Discord's: options of a radio or checkbox group. */
  groupOptions: 10,
  /** Discord's: a forum post's title. */
  threadNameLength: 100,
  /** Discord's: the name of a command or an option. */
  commandNameLength: 32,
  /** Discord's: all the names, descriptions and choices of a command. */
  commandTotalLength: 8000,
  /** Discord's: slash commands in one scope. */
  slashCommands: 100,
  /** Discord's: user commands, or message commands, in one scope. */
  menuCommands: 15,
} as const;
