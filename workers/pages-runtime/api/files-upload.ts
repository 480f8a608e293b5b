import * as z from "zod";
import { invalid } from "../../../core/errors.ts";
import { type StoredFile, storeFile } from "../../../core/files/index.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { validate } from "../../../core/validate.ts";
import { readBody, refuseDeclaredExcess } from "../../http/body.ts";

/** Only turns text into values: `storeFile` checks them. */
export const uploadQuerySchema = z.object({
  name: z.string().optional(),
  folder: z.string().optional(),
  isPublic: z.stringbool().optional(),
  contentType: z.string().optional(),
  id: z.string().optional(),
  createdAt: z.string().optional(),
  createdBy: z.string().optional(),
});

type UploadQuery = z.output<typeof uploadQuerySchema>;

/** What clients send when they were told no type. The file's name is a better guide. */
const UNTYPED = /^application\/(?:x-www-form-urlencoded|octet-stream)/i;

function statedType(type: string): string | undefined {
  return UNTYPED.test(type) ? undefined : type;
}

/** Stores the request's body, or the file in its form. */
export async function upload(scope: Scope, query: UploadQuery, request: Request): Promise<StoredFile> {
  const type = request.headers.get("Content-Type") ?? "";
  if (/^multipart\/form-data/i.test(type)) return uploadForm(scope, query, request, type);

  refuseDeclaredExcess(request, limits.files.fileBytes);
  const { name } = query;
  if (name === undefined) throw invalid({ field: "name", message: "is required, as in POST /files?name=report.pdf" });
  return storeFile(scope, { contentType: statedType(type), ...query, name, content: request.body ?? "" });
}

async function uploadForm(scope: Scope, query: UploadQuery, request: Request, type: string): Promise<StoredFile> {
  const body = await readBody(request, limits.files.formUploadBytes);
  const form = await new Response(body, { headers: { "Content-Type": type } }).formData().catch(() => {
    throw invalid({ field: "body", message: "is not valid multipart/form-data" });
  });
  const [file, ...others] = form.getAll("file");
  if (!(file instanceof File) || others.length > 0) throw invalid({ field: "file", message: "must be one file" });
  const fields = validate(uploadQuerySchema, Object.fromEntries(form));
  return storeFile(scope, { name: file.name, contentType: statedType(file.type), ...fields, ...query, content: file });
}
