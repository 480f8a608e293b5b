import type { VNode } from "preact";
import { Part } from "../../discord/protocol.ts";
import type { Component } from "../../discord/rules/layout.ts";
import { Markdown, Spoiler } from "../markdown/markdown.tsx";
import { ButtonView, SelectView } from "./controls.tsx";
import { accentStyle, FileCard, PictureView } from "./media.tsx";

export function Parts({ parts, messageId }: { parts: readonly Component[]; messageId: string }): VNode {
  // Keyed by place, not by custom id, so that a button keeps the focus when its message is redrawn.
  return (
    <>
      {parts.map((part, place) => (
        <PartView key={place} part={part} messageId={messageId} />
      ))}
    </>
  );
}

function PartView({ part, messageId }: { part: Component; messageId: string }): VNode {
  const inner = "components" in part && <Parts parts={part.components} messageId={messageId} />;
  switch (part.type) {
    case Part.row:
      return <div class="row">{inner}</div>;
    case Part.button:
      return <ButtonView button={part} messageId={messageId} />;
    case Part.text:
      return <Markdown text={part.content} />;
    case Part.section:
      return (
        <div class="section">
          <div class="stack">{inner}</div>
          <PartView part={part.accessory} messageId={messageId} />
        </div>
      );
    case Part.thumbnail:
      return <PictureView picture={part} class="thumbnail" />;
    case Part.gallery:
      return (
        <div class="gallery">
          {part.items.map((item, place) => (
            <PictureView key={place} picture={item} class="picture" />
          ))}
        </div>
      );
    case Part.file:
      return <FileCard url={part.file.url} name={part.name ?? "File"} size={part.size ?? 0} />;
    case Part.separator:
      return <hr class={`separator spacing-${part.spacing} ${part.divider ? "" : "unseen"}`} />;
    case Part.container: {
      const card = (
        <div class="card" style={accentStyle(part.accent_color)}>
          {inner}
        </div>
      );
      return part.spoiler ? <Spoiler>{card}</Spoiler> : card;
    }
    default:
      return <SelectView select={part} messageId={messageId} />;
  }
}
