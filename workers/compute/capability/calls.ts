import * as z from "zod";
import { newBoardSchema } from "../../../core/boards/schemas.ts";
import { storeFile } from "../../../core/files/index.ts";
import { newFileSchema } from "../../../core/files/schemas.ts";
import { newId } from "../../../core/ids.ts";
import { getEmailTemplate, sendDiscord, sendEmail, sendSlack, sendSms } from "../../../core/notifications/index.ts";
import { validate } from "../../../core/validate.ts";
import { checkBoard, postBoard } from "../../boards.ts";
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

const board: Call = {
  rate: "httpRequestsPerMinute",
  async perform({ scope, dryRun }, args) {
    const wish = validate(newBoardSchema, args);
    if (!dryRun) return { success: true, id: (await postBoard(scope, wish)).id, provider: "discord" };
    await checkBoard(scope, wish);
    dryRun.note("notifications.board", wish);
    return { success: true, id: newId(), provider: "discord" };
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
  "notifications.board": board,
  "notifications.template": {
    rate: "recordCallsPerMinute",
    perform: ({ scope }, name) => getEmailTemplate(scope, validate(z.string(), name, "template")),
  },
} satisfies Record<string, Call>;
