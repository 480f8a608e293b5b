import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Session, useSession } from "../session.ts";
import { type Node, parse } from "./parse.ts";
import { formatTime } from "./time.ts";

/** Text becomes elements and text nodes, never HTML, so a message cannot run anything. */
export function Markdown({ text, class: className = "" }: { text: string; class?: string }): VNode {
  const session = useSession();
  const nodes = useMemo(() => parse(text), [text]);
  return <div class={`markdown ${className}`}>{nodes.map((node) => draw(node, session))}</div>;
}

export function Spoiler({ children }: { children: ComponentChildren }): VNode {
  const [isShown, setShown] = useState(false);
  if (isShown) return <span class="spoiler">{children}</span>;
  return (
    <button type="button" class="spoiler" onClick={() => setShown(true)}>
      Spoiler
    </button>
  );
}

export function Link(props: { url?: string | null; class?: string; children: ComponentChildren }): VNode {
  if (!props.url) return <>{props.children}</>;
  return (
    <a href={props.url} class={props.class} target="_blank" rel="noreferrer">
      {props.children}
    </a>
  );
}

function mention(text: string): VNode {
  return <span class="mention">{text}</span>;
}

function draw(node: Node, session: Session): ComponentChildren {
  if (typeof node === "string") return node;
  const children = "children" in node ? node.children.map((child) => draw(child, session)) : null;
  switch (node.kind) {
    case "code":
      return <code>{node.text}</code>;
    case "codeBlock":
      return <pre>{node.text}</pre>;
    case "link":
      return <Link url={node.url}>{children}</Link>;
    case "spoiler":
      return <Spoiler>{children}</Spoiler>;
    case "time":
      return <span class="time">{formatTime(new Date(node.seconds * 1000), node.style)}</span>;
    case "everyone":
      return mention(node.text);
    case "user":
      return mention(
        `@${[session.bot, ...session.people].find(({ id }) => id === node.id)?.displayName ?? "unknown-user"}`,
      );
    case "role":
      return mention(`@${session.server?.roles.find(({ id }) => id === node.id)?.name ?? "unknown-role"}`);
    case "channel":
      return mention(`#${session.channels.find(({ id }) => id === node.id)?.name ?? "unknown"}`);
    case "item":
      return (
        <span class="list-item" data-marker={node.marker} style={{ "--depth": node.depth }}>
          <span>{children}</span>
        </span>
      );
    // A message's headings are no part of the screen's outline.
    case "h1":
    case "h2":
    case "h3":
    case "subtext":
      return <span class={node.kind}>{children}</span>;
    default:
      return <node.kind>{children}</node.kind>;
  }
}
