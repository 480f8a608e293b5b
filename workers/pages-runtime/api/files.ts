import * as z from "zod";
import { updateFile } from "../../../core/files/files.ts";
import { deleteFile, getFile, openFile, signedFileUrl } from "../../../core/files/index.ts";
import { fileQuerySchema, folderSummarySchema, listFiles, listFolders } from "../../../core/files/listing.ts";
import { fileChangesSchema, storedFileSchema } from "../../../core/files/schemas.ts";
import { limits } from "../../../core/limits/index.ts";
import { SECOND } from "../../../core/limits/units.ts";
import { pagedSchema, pageOf, pagingSchema } from "../../../core/paging.ts";
import { getUser, viewerOf } from "../../../core/people/users.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";
import { fileResponse } from "../../http/file-response.ts";
import { upload, uploadQuerySchema } from "./files-upload.ts";

const linkInputSchema = z.object({
  /** The only user for whom it opens. Without one, it opens for whoever has it. */
  userId: z.string().optional(),
  expiresInSeconds: z
    .int()
    .min(1)
    .max(limits.files.longestLinkMs / SECOND)
    .default(limits.files.linkMs / SECOND),
});

export const fileRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/files",
    summary: "Upload a file: its bytes as the body, or a form with the field `file`",
    rawBody: "application/octet-stream",
    query: uploadQuerySchema,
    answer: storedFileSchema,
    status: 201,
    handle: ({ scope, query, request }) => upload(scope, query, request),
  }),
  route({
    method: "GET",
    path: "/files",
    summary: "List files, newest first",
    query: fileQuerySchema,
    answer: pagedSchema(storedFileSchema),
    handle: ({ scope, query }) => listFiles(scope, query),
  }),
  route({
    method: "GET",
    path: "/files/folders",
    summary: "List the folders that hold files",
    query: pagingSchema,
    answer: pagedSchema(folderSummarySchema),
    handle: async ({ scope, query }) => pageOf(await listFolders(scope), query),
  }),
  route({
    method: "GET",
    path: "/files/:id",
    summary: "Describe a file",
    answer: storedFileSchema,
    handle: ({ scope, params }) => getFile(scope, params.id),
  }),
  route({
    method: "GET",
    path: "/files/:id/content",
    summary: "Download a file, or a range of it",
    handle: async ({ scope, params, request }) => fileResponse(await openFile(scope, params.id), request),
  }),
  route({
    method: "PATCH",
    path: "/files/:id",
    summary: "Rename or move a file, or make it public or private",
    body: fileChangesSchema,
    answer: storedFileSchema,
    handle: ({ scope, params, body }) => updateFile(scope, params.id, body),
  }),
  route({
    method: "DELETE",
    path: "/files/:id",
    summary: "Delete a file for good",
    handle: ({ scope, params }) => deleteFile(scope, params.id),
  }),
  route({
    method: "POST",
    path: "/files/:id/link",
    summary: "Make an expiring link that opens a private file, for one user or for whoever has it",
    body: linkInputSchema,
    answer: z.object({ url: z.string() }),
    status: 201,
    handle: async ({ scope, params, body }) => {
      const file = await getFile(scope, params.id);
      const viewer = body.userId === undefined ? null : viewerOf(await getUser(scope, body.userId));
      return { url: await signedFileUrl({ ...scope, viewer }, file, { lifetimeMs: body.expiresInSeconds * SECOND }) };
    },
  }),
];
