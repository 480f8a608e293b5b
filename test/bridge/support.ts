import { type Actor, controlsOf, type Interaction } from "../../cli/playground/discord/index.ts";
import type { Api } from "../support/quire.ts";

export const UPDATE = 7;

export function blockOn(ref: string, blockType: string, more: Record<string, unknown> = {}, source: object = {}) {
  return { id: blockType, blockType, dataSource: { type: "structure", ref, ...source }, ...more };
}

export async function publish(api: Api, slug: string, pageType: string, blocks: object[], more: object = {}) {
  const definition = { sections: [{ id: "main", kind: "content", layout: "single-column", blocks }] };
  await api.post("/pages", { name: slug, slug, pageType, definition, ...more });
  await api.post(`/pages/${slug}/publish`);
}

export async function collection(api: Api, slug: string, properties: object[], rows: object[] = []) {
  await api.post("/collections", { name: slug, recordSlug: slug, properties });
  if (rows.length > 0) await api.post("/records/bulk", { recordSlug: slug, records: rows.map((data) => ({ data })) });
}

export async function rowsOf(api: Api, slug: string): Promise<any[]> {
  return (await api.get(`/records/slug/${slug}`)).data.map(({ data }: any) => data);
}

/** A command's modal. On a loaded machine the command is deferred, and then the modal is a click away. */
export async function modalOf(actor: Actor, command: Interaction, label: string): Promise<Interaction> {
  if (command.modal) return command;
  return actor.click(await command.waitFor((message) => controlsOf(message).length > 0), label);
}

export function labelsOf(message: Parameters<typeof controlsOf>[0]): string[] {
  return controlsOf(message).map((control: any) => control.label ?? control.placeholder);
}

export function optionsOf(message: Parameters<typeof controlsOf>[0], placeholder: string): string[] {
  const select: any = controlsOf(message).find((control: any) => control.placeholder === placeholder);
  return select.options.map(({ label }: any) => label);
}

export function isPrivate({ flags = 0 }: { flags?: number }): boolean {
  return (flags & 64) !== 0;
}
