import { DAY, HOUR, MB } from "./units.ts";

export const files = {
  /** One stored file. */
  fileBytes: 100 * MB,
  /** An upload sent as `multipart/form-data`, which is read whole. A file sent as the body is streamed. */
  formUploadBytes: 20 * MB,
  /** How long a file that was uploaded to a hosted form is kept, if the form is never sent. */
  unsentUploadMs: 2 * DAY,
  /** Such files that one later upload removes. */
  unsentRemovedAtOnce: 100,
  /** A file's name. */
  nameLength: 255,
  /** A folder's whole path. */
  folderLength: 500,
  /** How long a signed link to a private file works, unless it is given another lifetime. */
  linkMs: HOUR,
  /** The longest lifetime of a signed link. */
  longestLinkMs: 7 * DAY,
} as const;
