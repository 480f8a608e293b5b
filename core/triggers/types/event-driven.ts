import * as z from "zod";
import { getCollection } from "../../collections/index.ts";
import { invalid, QuireError } from "../../errors.ts";
import { RECORD_EVENTS, topicOf } from "../events.ts";
import { QUEUED, triggerType } from "./trigger-type.ts";

/** `record.created` means `record_created`. */
const eventSchema = z.preprocess(
  (name) => (typeof name === "string" ? name.replaceAll(".", "_") : name),
  z.enum(RECORD_EVENTS),
);

export const eventDriven = triggerType({
  metadata: z.strictObject({
    ...QUEUED,
    event: eventSchema.optional(),
    eventType: eventSchema.optional().describe("The same as event."),
    recordSlug: z.string().min(1).describe("The collection's slug, name or id."),
  }),

  async listen(scope, { event, eventType, recordSlug }) {
    const name = event ?? eventType;
    if (!name) throw invalid({ field: "triggerMetadata.event", message: "is required" });
    try {
      return { topic: topicOf(await getCollection(scope, recordSlug), name) };
    } catch (error) {
      const isMissing = error instanceof QuireError && error.code === "NOT_FOUND";
      throw isMissing ? invalid({ field: "triggerMetadata.recordSlug", message: error.message }) : error;
    }
  },
});
