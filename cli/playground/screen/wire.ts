// What passes between the chat screen and the dev server.
import * as z from "zod";
import type { Channel, Message, Person, Server } from "../discord/model.ts";
import type { Choice, CommandOption } from "../discord/rules/command.ts";
import type { Modal } from "../discord/rules/modal.ts";

export interface OfferedCommand {
  type: number;
  name: string;
  description: string;
  options: CommandOption[];
}

/** An interaction or a REST call. */
export interface Activity {
  key: string;
  at: number;
  title: string;
  outcome: string;
  problem?: string;
  sent: unknown;
  answer: unknown;
}

/** All that one person sees in one channel. */
export interface Snapshot {
  revision: string;
  user: Person;
  channel: Channel;
  bot: Person;
  people: Person[];
  servers: Server[];
  /** Those that the user can enter. */
  channels: Channel[];
  messages: Message[];
  commands: OfferedCommand[];
  /** Why there are no commands, when registering them failed. */
  commandsProblem?: string;
  activity: Activity[];
  /** Attachments' addresses start with this. */
  filesOrigin: string;
}

const value = z.union([z.string(), z.object({ name: z.string(), base64: z.base64() })]);
const options = z.record(z.string(), value);
const [name, id] = [z.string(), z.string()];

export const deedSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("say"), content: z.string() }),
  z.object({ kind: z.literal("command"), name, options }),
  z.object({ kind: z.literal("autocomplete"), name, option: name, typed: z.string(), options }),
  z.object({ kind: z.literal("userMenu"), name, person: id }),
  z.object({ kind: z.literal("messageMenu"), name, message: id }),
  z.object({ kind: z.literal("click"), message: id, control: id }),
  z.object({ kind: z.literal("select"), message: id, control: id, values: z.array(z.string()) }),
  z.object({ kind: z.literal("submit"), opener: id, values: z.array(z.tuple([id, z.array(value)])) }),
  z.object({ kind: z.literal("delete"), message: id }),
  z.object({ kind: z.literal("addUser") }),
  z.object({ kind: z.literal("setRoles"), person: id, roles: z.array(id) }),
]);

export type Deed = z.output<typeof deedSchema>;
export type WireValue = z.output<typeof value>;

export interface OpenModal {
  opener: string;
  modal: Modal;
}

export interface Outcome {
  /** Why it was not possible, or why it failed. */
  problem?: string;
  opened?: OpenModal;
  choices?: Choice[];
}
