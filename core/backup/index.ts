export { readAttachment } from "./attachments.ts";
export { finishRestore } from "./finish.ts";
export { readManifest, readTable } from "./read.ts";
export { beginRestore, restoreAttachment, restoreRows } from "./restore.ts";
