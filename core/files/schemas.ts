import * as z from "zod";
import { limits } from "../limits/index.ts";
import { instantSchema, restoredIdSchema } from "../restored.ts";

/** Any text will do, since a name is never a key. Path separators and what cannot be seen are replaced. */
export const fileNameSchema = z
  .string()
  .trim()
  .min(1, "must not be empty")
  .max(limits.files.nameLength)
  .transform((name) => name.toWellFormed().replace(/[\p{Cc}\p{Bidi_Control}/\\]|^\.+$/gu, "_"));

/** `reports//2026/` as `/reports/2026`. */
export const folderSchema = z
  .string()
  .max(limits.files.folderLength)
  .refine((path) => !/\p{Cc}|(^|\/)\.\.?(\/|$)/u.test(path), 'must not hold ".", ".." or control characters')
  .transform((path) => `/${path.toWellFormed().split("/").filter(Boolean).join("/")}`);

const MEDIA_TYPE = /^([a-z0-9][\w.+-]{0,126}\/[a-z0-9][\w.+-]{0,126})\s*(?:;|$)/;
const CHARSET = /;\s*charset="?([\w-]{1,40})/;

/** Keeps the type and its charset only: with a comma in a parameter, a browser would read a second type. */
export const contentTypeSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(MEDIA_TYPE, 'must be a media type, like "application/pdf"')
  .transform((type) => {
    const charset = type.match(CHARSET)?.[1];
    return `${type.match(MEDIA_TYPE)?.[1]}${charset ? `; charset=${charset}` : ""}`;
  });

export const fileChangesSchema = z.object({
  name: fileNameSchema.optional(),
  folder: folderSchema.optional(),
  isPublic: z.boolean().optional(),
});

export const newFileSchema = z.object({
  name: fileNameSchema,
  folder: folderSchema.default("/"),
  isPublic: z.boolean().default(false),
  /** Guessed from the name when it is missing or empty. */
  contentType: z.preprocess((type) => type || undefined, contentTypeSchema.optional()),
  id: restoredIdSchema.optional(),
  createdAt: instantSchema.optional(),
  createdBy: z.string().max(limits.request.nameLength).optional(),
});

export const storedFileSchema = z.object({
  id: z.string(),
  name: z.string(),
  folder: z.string(),
  contentType: z.string(),
  size: z.number(),
  isPublic: z.boolean(),
  /** Lasting. A private file's opens for admins only. */
  url: z.string(),
  createdBy: z.string().nullable(),
  createdAt: z.string(),
});

export type StoredFile = z.output<typeof storedFileSchema>;
