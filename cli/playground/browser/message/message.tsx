import type { VNode } from "preact";
import type { Message } from "../../discord/model.ts";
import { Flag, hasFlag } from "../../discord/protocol.ts";
import { Avatar, Icon } from "../icon.tsx";
import { Markdown } from "../markdown/markdown.tsx";
import { formatTime } from "../markdown/time.ts";
import { MessageMenu } from "../menus.tsx";
import { openOwnMenu } from "../popover.tsx";
import { type Session, useSession } from "../session.ts";
import { EmbedView } from "./embed.tsx";
import { Parts } from "./layout.tsx";
import { AttachmentView } from "./media.tsx";

function notifies({ user, server }: Session, message: Message): boolean {
  const hasRole = message.mention_roles.some((id) => server?.members[user.id]?.includes(id));
  return message.mention_everyone || hasRole || message.mentions.some(({ id }) => id === user.id);
}

export function MessageView({ message }: { message: Message }): VNode {
  const session = useSession();
  const { author, interaction_metadata: cause } = message;
  const name = author.global_name ?? author.username;
  const isEphemeral = hasFlag(message, Flag.ephemeral);
  const classes = ["message", isEphemeral && "ephemeral", notifies(session, message) && "notifies"];
  return (
    <article class={classes.filter(Boolean).join(" ")} onContextMenu={openOwnMenu}>
      {cause?.name && !cause.original_response_message_id && (
        <p class="cause clipped">
          {cause.user.global_name} used <span class="mention">{cause.name}</span>
        </p>
      )}
      <Avatar id={author.id} name={name} isBot={author.bot} />
      <div class="body">
        <p class="byline">
          <strong>{name}</strong>
          {author.bot && <span class="badge">App</span>}
          <time dateTime={message.timestamp}>{formatTime(new Date(message.timestamp), "t")}</time>
          {message.edited_timestamp && <span>(edited)</span>}
        </p>
        {hasFlag(message, Flag.loading) ? <p class="thinking">{name} is thinking…</p> : <Content message={message} />}
        {isEphemeral && (
          <p class="only-you">
            <Icon name="eye" /> Only you can see this ·
            <button type="button" onClick={() => session.act({ kind: "delete", message: message.id })}>
              Dismiss message
            </button>
          </p>
        )}
      </div>
      <MessageMenu message={message} />
    </article>
  );
}

function Content({ message }: { message: Message }): VNode {
  const embeds = hasFlag(message, Flag.suppressEmbeds) ? [] : message.embeds;
  // A file shows by itself unless an embed shows it. In a V2 layout, only components show files.
  const inEmbeds = JSON.stringify(embeds);
  const files = hasFlag(message, Flag.componentsV2)
    ? []
    : message.attachments.filter(({ url }) => !inEmbeds.includes(url));
  return (
    <>
      {message.content && <Markdown text={message.content} />}
      {files.map((file) => (
        <AttachmentView key={file.id} file={file} />
      ))}
      {embeds.map((embed, position) => (
        <EmbedView key={position} embed={embed} />
      ))}
      <Parts parts={message.components} messageId={message.id} />
    </>
  );
}
