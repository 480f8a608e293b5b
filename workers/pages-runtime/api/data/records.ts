import * as z from "zod";
import { pagedSchema, pagingSchema } from "../../../../core/paging.ts";
import { collectionRefOf, collectionRefShape } from "../../../../core/queries/json-form.ts";
import { namesSchema } from "../../../../core/queries/url-form.ts";
import { versionSchema as historySchema } from "../../../../core/records/history.ts";
import * as records from "../../../../core/records/index.ts";
import { jsonObjectSchema } from "../../../../core/records/json.ts";
import { recordSchema } from "../../../../core/records/record.ts";
import { type ApiRoute, route } from "../../../http/api-route.ts";
import { contentSchema, deleteQuery, dryRunQuery, expiryQuery, flag, versionSchema, writeOptions } from "./options.ts";

export const recordRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/records/slug/:slug",
    summary: "Create a record",
    query: expiryQuery,
    body: contentSchema,
    answer: recordSchema,
    status: 201,
    handle: ({ scope, params, body, query, request }) =>
      records.createRecord(scope, params.slug, body.data, { ...body, ...query, ...writeOptions(request, query) }),
  }),
  route({
    method: "POST",
    path: "/records",
    summary: "Create a record in the collection that the body names",
    query: expiryQuery,
    body: contentSchema.extend(collectionRefShape),
    answer: recordSchema,
    status: 201,
    handle: ({ scope, body, query, request }) =>
      records.createRecord(scope, collectionRefOf(body), body.data, {
        ...body,
        ...query,
        ...writeOptions(request, query),
      }),
  }),
  route({
    method: "POST",
    path: "/records/slug/:slug/upsert",
    summary: "Patch the record that matches (200), or create it (201)",
    query: expiryQuery,
    body: contentSchema.extend({ match: jsonObjectSchema }),
    answer: recordSchema,
    async handle({ scope, params, body, query, request }) {
      const options = { ...body, ...query, ...writeOptions(request, query) };
      const { record, created } = await records.upsertRecord(scope, params.slug, body.match, body.data, options);
      return Response.json(record, { status: created ? 201 : 200 });
    },
  }),
  route({
    method: "GET",
    path: "/records/:id",
    summary: "Read a record",
    query: z.object({ expand: namesSchema.optional(), all: flag }),
    answer: recordSchema,
    handle: ({ scope, params, query }) =>
      records.getRecord(scope, params.id, { expand: query.expand, includeDeleted: query.all }),
  }),
  route({
    method: "PATCH",
    path: "/records/:id",
    summary: "Change some fields of a record",
    query: expiryQuery,
    body: contentSchema.extend({ version: versionSchema }),
    answer: recordSchema,
    handle: ({ scope, params, body, query, request }) =>
      records.updateRecord(scope, params.id, body.data, { ...body, ...query, ...writeOptions(request, query) }),
  }),
  route({
    method: "DELETE",
    path: "/records/:id",
    summary: "Delete a record: until it is restored, or with hard for good",
    query: deleteQuery.extend({ version: z.coerce.number().pipe(z.int()).optional() }),
    handle: ({ scope, params, query, request }) =>
      records.deleteRecord(scope, params.id, { ...query, ...writeOptions(request, query) }),
  }),
  route({
    method: "POST",
    path: "/records/:id/restore",
    summary: "Restore a soft-deleted or expired record",
    query: dryRunQuery,
    body: contentSchema.partial().extend({ version: versionSchema }),
    answer: recordSchema,
    handle: ({ scope, params, body, query, request }) =>
      records.restoreRecord(scope, params.id, { ...body, ...writeOptions(request, query) }),
  }),
  route({
    method: "POST",
    path: "/records/:id/increment",
    summary: "Add to a number, losing no simultaneous change",
    query: dryRunQuery,
    body: z.strictObject({ field: z.string(), by: z.number().default(1), version: versionSchema }),
    answer: recordSchema,
    handle: ({ scope, params, body, query, request }) =>
      records.incrementField(scope, params.id, body.field, body.by, {
        version: body.version,
        ...writeOptions(request, query),
      }),
  }),
  route({
    method: "POST",
    path: "/records/:id/revert",
    summary: "Make a new version with the data of an earlier one",
    query: dryRunQuery,
    body: z.strictObject({ toVersion: z.int().min(1), version: versionSchema }),
    answer: recordSchema,
    handle: ({ scope, params, body, query, request }) =>
      records.revertRecord(scope, params.id, body.toVersion, {
        version: body.version,
        ...writeOptions(request, query),
      }),
  }),
  route({
    method: "GET",
    path: "/records/:id/history",
    summary: "List a record's versions, newest first",
    query: pagingSchema,
    answer: pagedSchema(historySchema),
    handle: ({ scope, params, query }) => records.recordHistory(scope, params.id, query),
  }),
  route({
    method: "POST",
    path: "/records/:id/reveal",
    summary: "Read a record's secret fields",
    body: z.strictObject({ fields: z.array(z.string()).optional() }),
    answer: z.object({ data: z.record(z.string(), z.string()) }),
    handle: async ({ scope, params, body }) => ({ data: await records.revealSecrets(scope, params.id, body.fields) }),
  }),
];
