import * as z from "zod";
import { limits } from "../../../../core/limits/index.ts";
import * as backup from "../../../../core/records/backup.ts";
import { type ApiRoute, route } from "../../../http/api-route.ts";
import { listOf } from "./options.ts";

const maxBodyBytes = limits.data.bulkBodyBytes;
const cursorQuery = z.object({ cursor: z.string().optional() });
const meta = z.object({ nextCursor: z.string().nullable() });
const restored = z.object({ restored: z.int(), skipped: z.int() });

/** Each PUT takes a page just as the GET beside it gave it. */
export const backupRoutes: ApiRoute[] = [
  route({
    method: "GET",
    path: "/backup/records",
    summary: "Read all that is stored of the workspace's records",
    query: cursorQuery.extend({ secrets: z.enum(["sealed", "plain"]).default("sealed") }),
    answer: z.object({ data: z.array(backup.backupRecordSchema), meta }),
    handle: ({ scope, query }) => backup.readBackupRecords(scope, query.cursor, query.secrets === "plain"),
  }),
  route({
    method: "PUT",
    path: "/backup/records",
    summary: "Put records back exactly, firing no triggers",
    body: z.object({ data: listOf(backup.backupRecordSchema) }),
    maxBodyBytes,
    answer: restored,
    handle: ({ scope, body }) => backup.restoreBackupRecords(scope, body.data),
  }),
  route({
    method: "GET",
    path: "/backup/history",
    summary: "Read the past versions of the workspace's records",
    query: cursorQuery,
    answer: z.object({ data: z.array(backup.pastVersionSchema), meta }),
    handle: ({ scope, query }) => backup.readBackupHistory(scope, query.cursor),
  }),
  route({
    method: "PUT",
    path: "/backup/history",
    summary: "Put past versions back",
    body: z.object({ data: listOf(backup.pastVersionSchema) }),
    maxBodyBytes,
    answer: restored,
    handle: ({ scope, body }) => backup.restoreBackupHistory(scope, body.data),
  }),
];
