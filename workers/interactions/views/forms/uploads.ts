import { QuireError } from "../../../../core/errors.ts";
import { limits } from "../../../../core/limits/index.ts";
import type { Upload } from "../../../../core/view/source.ts";
import type { Attached } from "../model.ts";
import type { Filling } from "./filling.ts";

/** Opens the files that were attached in a modal. Their addresses come from a signed interaction. */
export async function uploadsOf({ fields }: Filling): Promise<Record<string, Upload[]>> {
  const opened = fields.map(async ({ name, files = [] }) => [name, await Promise.all(files.map(open))] as const);
  return Object.fromEntries((await Promise.all(opened)).filter(([, uploads]) => uploads.length > 0));
}

async function open({ url, ...file }: Attached): Promise<Upload> {
  const response = await fetch(url, { signal: AbortSignal.timeout(limits.views.attachmentMs) }).catch(() => undefined);
  const body = response?.ok ? response.body : undefined;
  if (!body) throw new QuireError("EXPIRED", `Discord did not hand over "${file.name}". Attach it again.`);
  return { ...file, stream: () => body };
}
