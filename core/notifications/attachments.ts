import * as z from "zod";
import { invalid } from "../errors.ts";
import { guessContentType, openFile } from "../files/files.ts";
import { contentTypeSchema, fileNameSchema } from "../files/schemas.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { tooLarge } from "../streams.ts";

/** Content given in place, or a stored file named by `fileId`. */
export const attachmentSchema = z.object({
  filename: fileNameSchema.optional(),
  content: z.string().optional(),
  encoding: z.enum(["utf8", "base64"]).default("utf8"),
  contentType: contentTypeSchema.optional(),
  fileId: z.string().optional(),
});

export interface Attachment {
  filename: string;
  contentType: string;
  bytes: Uint8Array;
}

type AttachmentInput = z.output<typeof attachmentSchema>;

export async function loadAttachments(scope: Scope, inputs: readonly AttachmentInput[]): Promise<Attachment[]> {
  const most = limits.notifications.attachmentBytes;
  let total = 0;
  const makeRoom = (size: number): void => {
    total += size;
    if (total > most) throw tooLarge("What is attached", most);
  };

  const attachments: Attachment[] = [];
  for (const [index, input] of inputs.entries()) {
    if (input.fileId === undefined) {
      const attachment = decode(input, `attachments[${index}]`);
      makeRoom(attachment.bytes.length);
      attachments.push(attachment);
    } else {
      const file = await openFile(scope, input.fileId);
      makeRoom(file.size);
      const bytes = await new Response(await file.read()).bytes();
      attachments.push({
        filename: input.filename ?? file.name,
        contentType: input.contentType ?? file.contentType,
        bytes,
      });
    }
  }
  return attachments;
}

function decode({ filename, content, encoding, contentType }: AttachmentInput, field: string): Attachment {
  if (filename === undefined || content === undefined) {
    throw invalid({ field, message: "needs a filename and content, or a fileId" });
  }
  try {
    const bytes = encoding === "base64" ? Uint8Array.fromBase64(content) : new TextEncoder().encode(content);
    return { filename, contentType: contentType ?? guessContentType(filename), bytes };
  } catch {
    throw invalid({ field: `${field}.content`, message: "is not valid base64" });
  }
}
