// Discord's numbers. The stand-in shares none with the bot side, so that one mistake cannot pass in both.

export const InteractionType = { ping: 1, command: 2, component: 3, autocomplete: 4, modalSubmit: 5 } as const;

export const Callback = {
  pong: 1,
  message: 4,
  deferMessage: 5,
  deferUpdate: 6,
  update: 7,
  choices: 8,
  modal: 9,
} as const;

export const CommandType = { slash: 1, user: 2, message: 3 } as const;

export const OptionType = {
  subcommand: 1,
  group: 2,
  string: 3,
  integer: 4,
  boolean: 5,
  user: 6,
  channel: 7,
  role: 8,
  mentionable: 9,
  number: 10,
  attachment: 11,
} as const;

export const Part = {
  row: 1,
  button: 2,
  stringSelect: 3,
  textInput: 4,
  userSelect: 5,
  roleSelect: 6,
  mentionableSelect: 7,
  channelSelect: 8,
  section: 9,
  text: 10,
  thumbnail: 11,
  gallery: 12,
  file: 13,
  separator: 14,
  container: 17,
  label: 18,
  fileUpload: 19,
  radioGroup: 21,
  checkboxGroup: 22,
  checkbox: 23,
} as const;

export const ButtonStyle = { primary: 1, secondary: 2, success: 3, danger: 4, link: 5, premium: 6 } as const;

export const ChannelType = { text: 0, dm: 1, thread: 11, forum: 15 } as const;

export const MessageType = { plain: 0, slashReply: 20, menuReply: 23 } as const;

export const Flag = { suppressEmbeds: 4, ephemeral: 64, loading: 128, silent: 4096, componentsV2: 32768 } as const;

export const Permission = { administrator: 8n, everyday: 277_025_770_560n, all: (1n << 51n) - 1n } as const;

export const FIRST_ANSWER_MS = 3000;
export const TOKEN_LIFE_MS = 15 * 60_000;
export const FILE_BYTES = 10 * 1024 * 1024;
export const REQUEST_BYTES = 25 * 1024 * 1024;

export function hasFlag({ flags }: { flags?: number | null }, flag: number): boolean {
  return ((flags ?? 0) & flag) !== 0;
}
