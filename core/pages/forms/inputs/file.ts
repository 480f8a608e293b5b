import { findFiles, storeUnsent } from "../../../files/index.ts";
import { limits } from "../../../limits/index.ts";
import { idsIn } from "../../../records/json.ts";
import { isSameSecret, sign } from "../../../secrets.ts";
import { formatBytes } from "../../../streams.ts";
import type { Upload } from "../../../view/source.ts";
import { isMany, valueIn } from "../../sources/fields.ts";
import { badInput, type InputType, plainTexts, type Slot } from "./input-type.ts";

// The input holds the ids of the record's own files, and a signed ticket for each file that this form has stored.
// A refused form so keeps its uploads, and nobody can attach, and then read, some other file by its id.

export const file: InputType = {
  isSentOnlyWhenSet: () => true,
  toTexts: plainTexts,
  async parse(texts, slot) {
    const ids = await Promise.all(texts.map((text) => fileIdOf(text, slot)));
    if (!ids.every((id) => id !== undefined)) throw badInput("must be uploaded again");
    return isMany(slot.field) ? ids : (ids.at(-1) ?? null);
  },
  async describe(base, slot) {
    const ids = await Promise.all(base.value.map((text) => fileIdOf(text, slot)));
    const files = await findFiles(
      slot.visit.scope,
      ids.filter((id) => id !== undefined),
    );
    const stored = base.value.flatMap((value, index) => {
      const name = files.get(ids[index] ?? "")?.name;
      return name === undefined ? [] : [{ value, label: name }];
    });
    const value = stored.map((option) => option.value);
    return { ...base, input: "file", value, stored, multiple: isMany(slot.field), maxBytes: limits.pages.uploadBytes };
  },
};

/** Stores a field's uploads, and gives what its input holds with them. */
export async function withUploads(held: string[], uploads: Upload[], slot: Slot): Promise<string[]> {
  const { uploadBytes, uploadsPerField } = limits.pages;
  const most = isMany(slot.field) ? uploadsPerField : 1;
  if (uploads.length > most) throw badInput(`takes at most ${most} at a time`);
  if (uploads.some(({ bytes }) => bytes > uploadBytes)) throw badInput(`must be at most ${formatBytes(uploadBytes)}`);

  const tickets: string[] = [];
  for (const upload of uploads) {
    const file = {
      name: upload.name,
      contentType: upload.type,
      content: upload.stream(),
      maxBytes: uploadBytes,
    };
    tickets.push(await ticketFor((await storeUnsent(slot.visit.scope, file)).id, slot));
  }
  return isMany(slot.field) ? [...held, ...tickets] : tickets;
}

async function ticketFor(id: string, { visit: { scope } }: Slot): Promise<string> {
  return `${id}~${await sign(scope.env, "form upload v1", JSON.stringify([scope.workspace, scope.viewer?.id, id]))}`;
}

async function fileIdOf(text: string, slot: Slot): Promise<string | undefined> {
  if (slot.found && idsIn(valueIn(slot.found.record, slot.field)).includes(text)) return text;
  const [id = ""] = text.split("~");
  return isSameSecret(text, await ticketFor(id, slot)) ? id : undefined;
}
