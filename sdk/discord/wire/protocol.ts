// The numbers of Discord's protocol that Quire itself needs. The full enums cost start-up time, so only apps load them.

export const Incoming = { ping: 1, command: 2, component: 3, autocomplete: 4, modalSubmit: 5 } as const;

export const Answer = { pong: 1, reply: 4, deferReply: 5, deferUpdate: 6, update: 7, choices: 8, modal: 9 } as const;

export const CommandKind = { chat: 1, user: 2, message: 3 } as const;

export const Flag = { ephemeral: 64, loading: 128, silent: 4096, componentsV2: 32768 } as const;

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

export const ErrorNumber = {
  unknownChannel: 10003,
  unknownMessage: 10008,
  unknownWebhook: 10015,
  oldMessageEdits: 30046,
  badToken: 50027,
} as const;

export const LINK_STYLE = 5;

/** Any component as Discord takes it. Which fields apply depends on `type`. */
export interface ComponentJson {
  type: number;
  custom_id?: string;
  components?: ComponentJson[];
  component?: ComponentJson;
  accessory?: ComponentJson;
  content?: string;
  label?: string;
  description?: string | null;
  placeholder?: string;
  value?: string;
  url?: string;
  style?: number;
  emoji?: unknown;
  disabled?: boolean;
  required?: boolean;
  min_values?: number;
  max_values?: number;
  options?: { label: string; value: string; description?: string }[];
  items?: { description?: string | null }[];
  file?: { url: string };
  [field: string]: unknown;
}

/** The first answer to an interaction. */
export interface Callback {
  type: (typeof Answer)[keyof typeof Answer];
  data?: object;
}

/** A value, or a builder of it. */
export type Encodable<Json> = Json | { toJSON(): Json };

export function encode<Json>(value: Encodable<Json>): Json {
  const isBuilder = typeof value === "object" && value !== null && "toJSON" in value;
  return isBuilder ? value.toJSON() : value;
}

/** These components and all that they hold. */
export function allComponents(components: readonly ComponentJson[] = []): ComponentJson[] {
  return components.flatMap((each) => {
    const inner = [...(each.components ?? []), each.component, each.accessory].filter((part) => part !== undefined);
    return [each, ...allComponents(inner)];
  });
}

export function isSelect({ type }: { type: number }): boolean {
  return type === Part.stringSelect || (type >= Part.userSelect && type <= Part.channelSelect);
}
