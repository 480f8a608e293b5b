import * as z from "zod";
import { getCollection } from "../../../../core/collections/load.ts";
import { limits } from "../../../../core/limits/index.ts";
import { collectionRefOf, collectionRefShape, findCollectionRef } from "../../../../core/queries/json-form.ts";
import * as records from "../../../../core/records/index.ts";
import { readJsonLines } from "../../../../core/records/json-lines.ts";
import { recordSchema } from "../../../../core/records/record.ts";
import { validate } from "../../../../core/validate.ts";
import { type ApiRoute, route } from "../../../http/api-route.ts";
import { contentSchema, deleteQuery, dryRunQuery, listOf, versionSchema, writeOptions } from "./options.ts";

const maxBodyBytes = limits.data.bulkBodyBytes;
const patchSchema = contentSchema.extend({ id: z.string(), version: versionSchema });
const bulkBody = z.object(collectionRefShape);
const deletion = { ids: listOf(z.string()), hard: z.boolean().optional() };
const bulkAnswer = z.object({ data: z.array(recordSchema) });

// A batch checks the shape of each item in its turn, so that a malformed one fails alone.
const batchBody = bulkBody.extend({ stopOnError: z.boolean().optional() });
const batchOfRecords = batchBody.extend({ records: listOf(z.unknown()) });
const batchAnswer = z.object({
  results: z.array(
    z.object({
      index: z.int(),
      success: z.boolean(),
      record: recordSchema.optional(),
      error: z.object({ code: z.string(), message: z.string() }).optional(),
    }),
  ),
  succeeded: z.int(),
  failed: z.int(),
  skipped: z.int(),
});

/** Each item of a batch is a write of its own, and so has a key of its own. */
function itemOptions(request: Request, query: { dryRun?: boolean }, index: number): records.WriteOptions {
  const { dryRun, idempotencyKey } = writeOptions(request, query);
  return { dryRun, idempotencyKey: idempotencyKey && `${idempotencyKey}#${index}` };
}

export const bulkRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/records/slug/:slug/load",
    summary: "Add any number of records from JSON Lines, all or none",
    query: dryRunQuery,
    rawBody: "application/x-ndjson",
    answer: z.object({ imported: z.int() }),
    handle: async ({ scope, params, query, request: { body } }) => ({
      imported: await records.importRecords(scope, params.slug, body ? readJsonLines(body) : [], query),
    }),
  }),
  route({
    method: "POST",
    path: "/records/bulk",
    summary: "Create many records, all or none",
    query: dryRunQuery,
    body: bulkBody.extend({ records: listOf(contentSchema) }),
    maxBodyBytes,
    answer: bulkAnswer,
    status: 201,
    handle: async ({ scope, body, query, request }) => ({
      data: await records.bulkCreate(scope, collectionRefOf(body), body.records, writeOptions(request, query)),
    }),
  }),
  route({
    method: "PATCH",
    path: "/records/bulk",
    summary: "Patch many records, all or none",
    query: dryRunQuery,
    body: bulkBody.extend({ records: listOf(patchSchema) }),
    maxBodyBytes,
    answer: bulkAnswer,
    async handle({ scope, body, query, request }) {
      const options = { collection: findCollectionRef(body), ...writeOptions(request, query) };
      return { data: await records.bulkUpdate(scope, body.records, options) };
    },
  }),
  route({
    method: "DELETE",
    path: "/records/bulk",
    summary: "Delete many records, all or none",
    query: deleteQuery,
    body: bulkBody.extend(deletion),
    answer: z.object({ deleted: z.int() }),
    async handle({ scope, body, query, request }) {
      const options = {
        collection: findCollectionRef(body),
        hard: body.hard ?? query.hard,
        ...writeOptions(request, query),
      };
      return { deleted: await records.bulkDelete(scope, body.ids, options) };
    },
  }),
  route({
    method: "POST",
    path: "/records/batch",
    summary: "Create many records, each succeeding or failing alone",
    query: dryRunQuery,
    body: batchOfRecords,
    maxBodyBytes,
    answer: batchAnswer,
    async handle({ scope, body, query, request }) {
      const { id } = await getCollection(scope, collectionRefOf(body));
      function create(given: unknown, index: number): Promise<records.StoredRecord> {
        const item = validate(contentSchema, given);
        return records.createRecord(scope, id, item.data, { ...item, ...itemOptions(request, query, index) });
      }
      return records.runBatch(body.records, create, body);
    },
  }),
  route({
    method: "PATCH",
    path: "/records/batch",
    summary: "Patch many records, each succeeding or failing alone",
    query: dryRunQuery,
    body: batchOfRecords,
    maxBodyBytes,
    answer: batchAnswer,
    handle({ scope, body, query, request }) {
      function update(given: unknown, index: number): Promise<records.StoredRecord> {
        const item = validate(patchSchema, given);
        const options = { ...item, collection: findCollectionRef(body), ...itemOptions(request, query, index) };
        return records.updateRecord(scope, item.id, item.data, options);
      }
      return records.runBatch(body.records, update, body);
    },
  }),
  route({
    method: "DELETE",
    path: "/records/batch",
    summary: "Delete many records, each succeeding or failing alone",
    query: deleteQuery,
    body: batchBody.extend(deletion),
    answer: batchAnswer,
    handle({ scope, body, query, request }) {
      const shared = { collection: findCollectionRef(body), hard: body.hard ?? query.hard };
      const remove = (id: string, index: number): Promise<void> =>
        records.deleteRecord(scope, id, { ...shared, ...itemOptions(request, query, index) });
      return records.runBatch(body.ids, remove, body);
    },
  }),
];
