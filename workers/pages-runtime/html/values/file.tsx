import type { JSX } from "hono/jsx/jsx-runtime";
import { formatBytes } from "../../../../core/streams.ts";
import { safeUrl } from "../../../../core/view/urls.ts";
import { Icon } from "../parts/icon.tsx";
import type { ValueProps } from "./index.ts";

export function FileValue({ value: { name, url, bytes } }: ValueProps<"file">): JSX.Element {
  return (
    <a class="link file" href={safeUrl(url)}>
      <Icon name="file" />
      {name}
      {bytes !== undefined && <span class="muted small">{formatBytes(bytes)}</span>}
    </a>
  );
}
