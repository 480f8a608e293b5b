import * as z from "zod";
import { storeFile } from "../../../core/files/index.ts";
import { newFileSchema } from "../../../core/files/schemas.ts";
import { newId } from "../../../core/ids.ts";
import { getEmailTemplate, sendDiscord, sendEmail, sendSlack, sendSms } from "../../../core/notifications/index.ts";
import { validate } from "../../../core/validate.ts";
import type { Call } from "./call.ts";
import { executeFunction } from "./functions.ts";
import { RECORD_READS } from "./records/reads.ts";
import { RECORD_WRITES } from "./records/writes.ts";

const fileSchema = newFileSchema.pick({ name: true, folder: true, isPublic: true, contentType: true });

const store: Call = {
  rate: "recordCallsPerMinute",
  async perform({ scope, dryRun }, args, content) {
    const described = validate(fileSchema, args);
    if (dryRun) {
      dryRun.note("files.store", described);
      await content?.pipeTo(new WritableStream());
      const renderId = newId();
      dryRun.unsaved.fileIds.add(renderId);
      return { success: true, fileUrl: `${scope.origin}/_/dry-run`, renderId };
    }
    const file = await storeFile(scope, { ...described, content: content ?? "" });
    return { success: true, fileUrl: file.url, renderId: file.id };
  },
};

function notification(kind: string, send: typeof sendSms): Call {
  return {
    rate: "httpRequestsPerMinute",
    async perform({ scope, dryRun }, message) {
      const receipt = await send(scope, message, { dryRun: dryRun !== undefined });
      dryRun?.note(`notifications.${kind}`, message);
      return { success: true, ...receipt };
    },
  };
}

/** All that a function can ask of Quire. To add a call, list it here and give it a name in isolate/api/. */
export const CALLS = {
  ...RECORD_READS,
  ...RECORD_WRITES,
  "functions.execute": executeFunction,
  "files.store": store,
  "notifications.email": notification("email", sendEmail),
  "notifications.sms": notification("sms", sendSms),
  "notifications.slack": notification("slack", sendSlack),
  "notifications.discord": notification("discord", sendDiscord),
  "notifications.template": {
    rate: "recordCallsPerMinute",
    perform: ({ scope }, name) => getEmailTemplate(scope, validate(z.string(), name, "template")),
  },
} satisfies Record<string, Call>;
