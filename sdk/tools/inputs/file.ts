import * as z from "zod";
import { messageOf, QuireError } from "../../../core/errors.ts";
import { openFile, type StoredFile, signedFileUrl, storeFile } from "../../../core/files/index.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { formatBytes } from "../../../core/streams.ts";
import type { Upload } from "../../../core/view/source.ts";
import { callback, component, type Field, inputOptions, type MaybePromise, type Place, Refusal } from "../component.ts";
import { only, withinCount } from "../parts/options.ts";
import { listValue } from "../parts/values.ts";

/** Node's `Buffer` where the app has Node's types. */
type Bytes = typeof globalThis extends { Buffer: { alloc(size: number): infer Buffer extends Uint8Array } }
  ? Buffer
  : Uint8Array;

export interface UploadedFile {
  name: string;
  type: string;
  size: number;
  lastModified: Date;
  /** With its dot. */
  extension: string;
  url(): Promise<string>;
  text(): Promise<string>;
  // biome-ignore lint/suspicious/noExplicitAny: as `Response.json` does, so that the handler need not cast.
  json(): Promise<any>;
  buffer(): Promise<Bytes>;
}

export type Presign = (file: {
  name: string;
  type: string;
}) => MaybePromise<{ uploadUrl: string; downloadUrl: string }>;

function extensionOf(name: string): string {
  return name.match(/(?<=.)\.[^.]+$/)?.[0] ?? "";
}

async function store({ scope, uploadFolder }: Place, upload: Upload): Promise<StoredFile> {
  try {
    const described = { name: upload.name, contentType: upload.type, folder: uploadFolder };
    return await storeFile(scope, { ...described, content: upload.stream(), maxBytes: limits.files.formUploadBytes });
  } catch (error) {
    throw error instanceof QuireError && error.status < 500 ? new Refusal(error.message) : error;
  }
}

/** Copies a file to the app's own storage, and gives the address at which it can be read there. */
async function sendOn(scope: Scope, file: StoredFile, presign: Presign): Promise<string> {
  try {
    const { uploadUrl, downloadUrl } = await presign({ name: file.name, type: file.contentType });
    const body = await (await openFile(scope, file.id)).read();
    const response = await fetch(uploadUrl, { method: "PUT", headers: { "Content-Type": file.contentType }, body });
    if (!response.ok) throw new Error(`its storage answered ${response.status}.`);
    return downloadUrl;
  } catch (error) {
    throw new Refusal(`${file.name} could not be stored: ${messageOf(error)}`);
  }
}

function present(scope: Scope, file: StoredFile, downloadUrl: string | undefined): UploadedFile {
  const content = async (): Promise<Response> => new Response(await (await openFile(scope, file.id)).read());
  const link = { lifetimeMs: limits.tools.uploadRetentionMs, forAnyone: true };
  return {
    name: file.name,
    type: file.contentType,
    size: file.size,
    lastModified: new Date(file.createdAt),
    extension: extensionOf(file.name),
    url: async () => downloadUrl ?? signedFileUrl(scope, file, link),
    text: async () => (await content()).text(),
    json: async () => (await content()).json(),
    async buffer(): Promise<Bytes> {
      const { Buffer } = globalThis as unknown as { Buffer: { from(bytes: ArrayBuffer): Bytes } };
      return Buffer.from(await (await content()).arrayBuffer());
    },
  };
}

export const file = component({
  canBeMultiple: true,
  options: inputOptions.extend({
    allowedExtensions: z.array(z.string()).optional(),
    generatePresignedUrls: callback<Presign>().optional(),
  }),
  create({ allowedExtensions, generatePresignedUrls }, { isMultiple }): Field<UploadedFile | UploadedFile[]> {
    const accept = allowedExtensions?.map((extension) => extension.toLowerCase().replace(/^\.?/, "."));
    const maxBytes = limits.files.formUploadBytes;
    const received = new Map<string, UploadedFile>();
    return {
      initial: [],
      draw(base) {
        const stored = base.value.flatMap((id) => {
          const label = received.get(id)?.name;
          return label === undefined ? [] : [{ value: id, label }];
        });
        return { ...base, input: "file", stored, multiple: isMultiple, accept, maxBytes };
      },
      async receive(upload, place): Promise<string> {
        if (upload.bytes > maxBytes) {
          throw new Refusal(`${upload.name} is larger than the limit of ${formatBytes(maxBytes)}.`);
        }
        if (accept?.length && !accept.some((extension) => upload.name.toLowerCase().endsWith(extension))) {
          throw new Refusal(`Choose a file that ends in ${accept.join(" or ")}.`);
        }
        const stored = await store(place, upload);
        const downloadUrl = generatePresignedUrls && (await sendOn(place.scope, stored, generatePresignedUrls));
        received.set(stored.id, present(place.scope, stored, downloadUrl));
        return stored.id;
      },
      read(given): UploadedFile | UploadedFile[] {
        const files = given.flatMap((id) => received.get(id) ?? []);
        if (files.length < given.length) throw new Refusal("Upload a file.");
        return isMultiple ? withinCount(files, { maxSelections: limits.tools.filesPerInput }) : only(files);
      },
      show: (answer) => listValue([answer].flat().map(({ name, size }) => `${name} (${formatBytes(size)})`)),
    };
  },
});
