import * as z from "zod";
import { storeMedia } from "../../../core/tools/media.ts";
import type { Value } from "../../../core/view/values.ts";
import type { Place } from "../component.ts";

const sizeSchema = z.enum(["thumbnail", "small", "medium", "large"]).optional();

export const mediaSchema = z.object({
  url: z.string().optional(),
  buffer: z.custom<Uint8Array>((value) => value instanceof Uint8Array, "must be a Buffer or a Uint8Array").optional(),
  size: sizeSchema,
  width: sizeSchema,
  height: sizeSchema,
});

export const imageSchema = mediaSchema.extend({ alt: z.string().optional() });

type Size = "thumbnail" | "small" | "medium" | "large";

/** It needs a `url` or a `buffer`. */
export interface Media {
  url?: string;
  buffer?: Uint8Array;
  /** Wins over `width` and `height`. */
  size?: Size;
  width?: Size;
  height?: Size;
}

export interface Image extends Media {
  alt?: string;
}

export function hasSource({ url, buffer }: Media): boolean {
  return url !== undefined || buffer !== undefined;
}

export const NEEDS_SOURCE = "needs a url or a buffer";

export async function locate(media: Media, place: Place): Promise<Omit<Media, "buffer"> & { url: string }> {
  const url = media.buffer ? await storeMedia(place.scope, media.buffer) : (media.url ?? "");
  return media.size ? { url, size: media.size } : { url, width: media.width, height: media.height };
}

/** A value with a picture before it, if there is one. */
export async function withImage(value: Value, image: Image | undefined, place: Place): Promise<Value> {
  if (!image || !hasSource(image)) return value;
  const { url, width, height, size = width ?? height ?? "thumbnail" } = await locate(image, place);
  const picture: Value = { type: "image", url, size, alt: image.alt ?? "" };
  return value.type === "empty" ? picture : { type: "list", items: [picture, value] };
}
