import type { JSX } from "hono/jsx/jsx-runtime";
import { safeMediaUrl } from "../../../../core/view/urls.ts";
import type { ValueProps } from "./index.ts";

export function ImageValue({ value: { url, alt, size = "thumbnail" } }: ValueProps<"image">): JSX.Element | string {
  const source = safeMediaUrl(url);
  return source ? <img class={`picture size-${size}`} src={source} alt={alt} loading="lazy" /> : alt;
}
