import { allComponents, type ComponentJson } from "../wire/protocol.ts";

/** Where a control or a modal came from. It carries no state and grants nothing. */
export interface ControlAddress {
  /** The sending of a page that it belongs to. */
  instance: string;
  /** Which of that page's renders showed it. */
  revision: number;
  /** `k.<key>`, `m.<method>`, `p.<position>`, or `f.<opening>.<key>` for a modal. */
  control: string;
}

const FORMAT = /^q1:([\w-]+):(\d{1,15}):(.+)$/s;
const SLASHASAURUS_FORMAT = /^~.+;\d+$/;

export function formatCustomId({ instance, revision, control }: ControlAddress): string {
  return `q1:${instance}:${revision}:${control}`;
}

/** A control that slashasaurus sent belongs to a page too, but to no render that Quire knows. */
export function parseCustomId(customId: string): ControlAddress | undefined {
  const [, instance, revision, control] = FORMAT.exec(customId) ?? [];
  if (instance && control) return { instance, revision: Number(revision), control };
  return SLASHASAURUS_FORMAT.test(customId) ? { instance: "", revision: 0, control: "" } : undefined;
}

/** The page instance whose controls these are. */
export function instanceIn(components: readonly ComponentJson[]): string | undefined {
  const addresses = allComponents(components).map(({ custom_id = "" }) => parseCustomId(custom_id));
  return addresses.find((address) => address?.instance)?.instance;
}

/** Discord keeps what was typed into a modal by its id, so each opening gets its own. */
export function modalControl(key: string): string {
  return `f.${crypto.randomUUID().slice(0, 8)}.${key}`;
}

export function modalKeyOf(control: string): string | undefined {
  return /^f\.\w+\.(.*)$/s.exec(control)?.[1];
}

/** A position means the same control only within one render. */
export function isPositional(control: string): boolean {
  return control.startsWith("p.");
}
