import type { JSX } from "hono/jsx/jsx-runtime";
import { Figure } from "../parts/figure.tsx";
import type { NodeProps } from "./index.ts";

const YOUTUBE =
  /^https?:\/\/(?:(?:www\.|m\.)?youtube(?:-nocookie)?\.com\/(?:watch\?(?:[^#]*&)?v=|embed\/|shorts\/|live\/)|youtu\.be\/)([\w-]+)/i;
const VIMEO =
  /^https?:\/\/(?:www\.|player\.)?vimeo\.com\/(?:video\/|channels\/[\w-]+\/)?(\d+)(?:(?:\/|\?h=)([0-9a-f]+))?/i;

/** Only the id of the video is taken from the address, so no other site can be framed. */
function playerFor(url: string): string | undefined {
  const [, youtube] = url.match(YOUTUBE) ?? [];
  if (youtube) return `https://www.youtube-nocookie.com/embed/${youtube}`;
  const [, vimeo, unlistedKey] = url.match(VIMEO) ?? [];
  return vimeo && `https://player.vimeo.com/video/${vimeo}${unlistedKey ? `?h=${unlistedKey}` : ""}`;
}

export function VideoBlock({ node, screen }: NodeProps<"video">): JSX.Element {
  const label = node.alt || node.title || node.caption || "Video";
  const draw = (url: string): JSX.Element => {
    const player = playerFor(url);
    // YouTube refuses to play for a page that does not say which site it is on.
    if (player)
      return <iframe src={player} title={label} loading="lazy" referrerpolicy="strict-origin" allowfullscreen />;
    return <video src={url} aria-label={label} controls preload="metadata" loop={node.loop} muted={node.muted} />;
  };
  return <Figure node={node} screen={screen} draw={draw} />;
}
