export { deleteFile, getFile, type OpenedFile, openFile, storeFile } from "./files.ts";
export { signedFileUrl } from "./links.ts";
export { findFiles } from "./listing.ts";
export type { StoredFile } from "./schemas.ts";
export { keepSent, storeUnsent } from "./unsent.ts";
