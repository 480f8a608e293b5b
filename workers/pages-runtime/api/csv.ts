import * as z from "zod";
import { collectionInputSchema } from "../../../core/collections/collection.ts";
import { flagSchema } from "../../../core/collections/field-types/boolean.ts";
import { getCollection } from "../../../core/collections/index.ts";
import type { CsvInput } from "../../../core/csv/index.ts";
import { csvOptionsSchema } from "../../../core/csv/options.ts";
import { CSV_TYPE } from "../../../core/csv/write.ts";
import { invalid } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { queryFromUrl } from "../../../core/queries/index.ts";
import { urlOptionsSchema } from "../../../core/queries/url-form.ts";
import { nameSchema } from "../../../core/slug.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";
import { readBody, refuseDeclaredExcess } from "../../http/body.ts";
import { contentDisposition } from "../../http/file-response.ts";

const csv = () => import("../../../core/csv/index.ts");

const remarks = z.array(z.object({ row: z.int().optional(), field: z.string(), message: z.string() }));

/** Both begin with `csv`, since any other parameter is a filter and a field may be named `secrets`. */
const exportOptionsSchema = z.object({
  csvReferences: z.enum(["id", "title"]).optional(),
  csvSecrets: flagSchema.optional(),
});

/** The request's body, or the one file in its form. */
async function uploadOf(request: Request): Promise<CsvInput> {
  const type = request.headers.get("Content-Type") ?? "";
  if (!/^multipart\/form-data/i.test(type)) {
    refuseDeclaredExcess(request, limits.csv.fileBytes);
    return request.body ?? "";
  }
  const body = await readBody(request, limits.files.formUploadBytes);
  const form = await new Response(body, { headers: { "Content-Type": type } }).formData().catch(() => {
    throw invalid({ field: "body", message: "is not valid multipart/form-data" });
  });
  const [file, other] = [...form.values()];
  // An option among the form's fields, such as dryRun, must not be passed over.
  if (file === undefined || other !== undefined) {
    throw invalid({ field: "body", message: "must be a form with the file and nothing else. Options go in the URL." });
  }
  return file;
}

export const csvRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/records/slug/:slug/import",
    summary: "Add the rows of a CSV file, all or none",
    rawBody: "text/csv",
    query: csvOptionsSchema.extend({ dryRun: flagSchema.optional() }),
    answer: z.object({ imported: z.int(), warnings: remarks }),
    handle: async ({ scope, params, query, request }) =>
      (await csv()).importCsv(scope, params.slug, await uploadOf(request), query),
  }),
  route({
    method: "POST",
    path: "/records/slug/:slug/import/preview",
    summary: "Show how a CSV file would be read, and what stands in the way",
    rawBody: "text/csv",
    query: csvOptionsSchema,
    answer: z.object({
      rows: z.int(),
      columns: z.array(z.object({ header: z.string(), field: z.string().nullable() })),
      sample: z.array(z.object({ row: z.int(), data: z.record(z.string(), z.unknown()) })),
      problems: remarks,
      warnings: remarks,
      questions: z.array(z.string()),
    }),
    handle: async ({ scope, params, query, request }) =>
      (await csv()).previewCsv(scope, params.slug, await uploadOf(request), query),
  }),
  route({
    method: "POST",
    path: "/collections/propose",
    summary: "Propose a collection that fits a CSV file, storing nothing",
    rawBody: "text/csv",
    query: csvOptionsSchema.extend({ name: nameSchema.optional() }),
    answer: z.object({
      collection: collectionInputSchema,
      rows: z.int(),
      columns: z.array(
        z.object({
          header: z.string(),
          field: z.string(),
          type: z.string(),
          samples: z.array(z.string()),
          choices: z.array(z.string()).optional(),
        }),
      ),
      problems: remarks,
      warnings: remarks,
    }),
    handle: async ({ scope, query, request }) => (await csv()).proposeCollection(scope, await uploadOf(request), query),
  }),
  route({
    method: "GET",
    path: "/records/slug/:slug/export",
    summary: "Download the records that match as CSV. It takes the list's filters.",
    query: urlOptionsSchema.extend(exportOptionsSchema.shape),
    async handle({ scope, params, query, request }) {
      const collection = await getCollection(scope, params.slug);
      const filters = [...new URL(request.url).searchParams].filter(
        ([name]) => !Object.hasOwn(exportOptionsSchema.shape, name),
      );
      const options = { references: query.csvReferences, secrets: query.csvSecrets };
      const body = await (await csv()).exportCsv(scope, collection.id, queryFromUrl(collection, filters), options);
      const disposition = contentDisposition("attachment", `${collection.recordSlug}.csv`);
      return new Response(body, {
        headers: { "Content-Type": CSV_TYPE, "Content-Disposition": disposition, "Cache-Control": "no-store" },
      });
    },
  }),
];
