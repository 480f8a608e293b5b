import type { AttachmentPayload, FileData } from "../wire/message.ts";

export class AttachmentBuilder implements AttachmentPayload {
  attachment: FileData;
  name: string | null;
  description: string | null;

  /** A string is a URL. A Worker has no paths to read from. */
  constructor(attachment: FileData, { name, description }: Omit<AttachmentPayload, "attachment"> = {}) {
    this.attachment = attachment;
    this.name = name ?? null;
    this.description = description ?? null;
  }

  setFile(attachment: FileData): this {
    this.attachment = attachment;
    return this;
  }

  setName(name: string): this {
    this.name = name;
    return this;
  }

  setDescription(description: string): this {
    this.description = description;
    return this;
  }

  setSpoiler(isSpoiler = true): this {
    return this.setName((isSpoiler ? "SPOILER_" : "") + (this.name ?? "file").replace(/^SPOILER_/, ""));
  }
}
