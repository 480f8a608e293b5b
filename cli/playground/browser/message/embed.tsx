import type { VNode } from "preact";
import type { Embed } from "../../discord/rules/embed.ts";
import { Link, Markdown } from "../markdown/markdown.tsx";
import { formatTime } from "../markdown/time.ts";
import { accentStyle, Image } from "./media.tsx";

export function EmbedView({ embed }: { embed: Embed }): VNode {
  const { author, title, description, fields, footer, timestamp, image, thumbnail } = embed;
  const footing = [footer?.text, timestamp && formatTime(new Date(timestamp), "s")].filter(Boolean).join(" • ");
  return (
    <div class="card embed" style={accentStyle(embed.color)}>
      <div class="section">
        <div class="stack">
          {author && (
            <p class="embed-line">
              {author.icon_url && <Image url={author.icon_url} alt="" class="tiny" />}
              <Link url={author.url}>{author.name}</Link>
            </p>
          )}
          {title && (
            <Link url={embed.url}>
              <Markdown text={title} class="embed-title" />
            </Link>
          )}
          {description && <Markdown text={description} />}
          {Boolean(fields?.length) && (
            <div class="fields">
              {fields?.map(({ name, value, inline }, position) => (
                <div key={position} class={inline ? "inline" : ""}>
                  <Markdown text={name} class="field-name" />
                  <Markdown text={value} />
                </div>
              ))}
            </div>
          )}
        </div>
        {thumbnail && <Image url={thumbnail.url} alt="Thumbnail" class="thumbnail" />}
      </div>
      {image && <Image url={image.url} alt={title || "Image"} class="picture" />}
      {footing && (
        <p class="embed-line muted">
          {footer?.icon_url && <Image url={footer.icon_url} alt="" class="tiny" />}
          <small>{footing}</small>
        </p>
      )}
    </div>
  );
}
