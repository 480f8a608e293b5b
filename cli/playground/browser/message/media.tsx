import type { VNode } from "preact";
import type { Attachment } from "../../discord/model.ts";
import type { Picture } from "../../discord/rules/layout.ts";
import { BASE } from "../api.ts";
import { Icon } from "../icon.tsx";
import { Spoiler } from "../markdown/markdown.tsx";
import { useSession } from "../session.ts";

/** What Discord shows as a picture. An SVG is only a download there. */
const PICTURE_TYPE = /^image\/(png|jpeg|gif|webp|avif)/;

/** Attachments come through the screen's own port, which may be the only one that is forwarded. */
function useAddress(url: string): string {
  const { filesOrigin } = useSession();
  return url.startsWith(`${filesOrigin}/`) ? BASE + url.slice(filesOrigin.length) : url;
}

export function Image({ url, alt, class: className }: { url: string; alt: string; class: string }): VNode {
  return <img src={useAddress(url)} alt={alt} class={className} />;
}

export function PictureView({ picture, class: className }: { picture: Picture; class: string }): VNode {
  const image = <Image url={picture.media.url} alt={picture.description ?? "Image"} class={className} />;
  return picture.spoiler ? <Spoiler>{image}</Spoiler> : image;
}

export function FileCard({ url, name, size }: { url: string; name: string; size: number }): VNode {
  return (
    <p class="file">
      <Icon name="file" />
      <span class="clipped">
        <a href={useAddress(url)} download={name}>
          {name}
        </a>
        <small>{size < 1024 ? `${size} bytes` : `${(size / 1024).toFixed(1)} KB`}</small>
      </span>
    </p>
  );
}

export function AttachmentView({
  file: { url, filename, size, content_type, description },
}: {
  file: Attachment;
}): VNode {
  if (!PICTURE_TYPE.test(content_type)) return <FileCard url={url} name={filename} size={size} />;
  const picture = { media: { url }, description: description ?? filename, spoiler: filename.startsWith("SPOILER_") };
  return <PictureView picture={picture} class="picture" />;
}

export function accentStyle(colour: number | null | undefined): Record<string, string> {
  return typeof colour === "number" ? { borderLeft: `4px solid #${colour.toString(16).padStart(6, "0")}` } : {};
}
