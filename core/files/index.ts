export { deleteFile, getFile, type NewFile, type OpenedFile, openFile, storeFile } from "./files.ts";
export { fileUrl, signedFileUrl } from "./links.ts";
export { findFiles } from "./listing.ts";
export type { StoredFile } from "./schemas.ts";
export { keepSent, storeUnsent } from "./unsent.ts";
