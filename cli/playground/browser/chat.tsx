import type { VNode } from "preact";
import { CommandType } from "../discord/protocol.ts";
import { Icon } from "./icon.tsx";
import { MessageView } from "./message/message.tsx";
import { useSession } from "./session.ts";

/** The side panel that covers the chat, on a screen too narrow for both. */
export type Drawer = "sidebar" | "activity" | null;

export function ChatHeader({ drawer, onDrawer }: { drawer: Drawer; onDrawer(drawer: Drawer): void }): VNode {
  const { channel, server } = useSession();
  const toggle = (name: NonNullable<Drawer>, label: string, icon: "menu" | "activity"): VNode => (
    <button
      type="button"
      class={`icon-button opens-${name}`}
      aria-label={label}
      aria-expanded={drawer === name}
      onClick={() => onDrawer(drawer === name ? null : name)}
    >
      <Icon name={icon} />
    </button>
  );
  return (
    <header class="bar">
      {toggle("sidebar", "Channels and people", "menu")}
      <Icon name={channel.kind} />
      <h1 class="clipped">{channel.name}</h1>
      <span class="muted clipped place">{server?.name ?? "Direct message"}</span>
      {toggle("activity", "Activity", "activity")}
    </header>
  );
}

export function Chat(): VNode {
  const { channel, messages } = useSession();
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <div class="history" role="log" aria-label="Messages" tabIndex={0}>
      <div>
        {channel.kind === "forum" ? <Posts /> : messages.length === 0 && <Welcome />}
        {messages.map((message) => (
          <MessageView key={message.id} message={message} />
        ))}
      </div>
    </div>
  );
}

function Welcome(): VNode {
  const { commands, user } = useSession();
  const slash = commands.filter(({ type }) => type === CommandType.slash);
  return (
    <section class="welcome">
      <h2>Nothing here yet</h2>
      <p class="muted">
        You are {user.displayName}. Type <kbd>/</kbd> to run one of your app's commands. Nothing leaves this machine.
      </p>
      <dl>
        {slash.map(({ name, description }) => (
          <div key={name}>
            <dt>/{name}</dt>
            <dd class="muted">{description}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function Posts(): VNode {
  const { channel, channels, move } = useSession();
  const posts = channels.filter(({ parentId }) => parentId === channel.id);
  return (
    <section class="welcome">
      <h2>Posts</h2>
      {posts.length === 0 && <p class="muted">The posts that your app makes in this forum appear here.</p>}
      {posts.map(({ id, name }) => (
        <button key={id} type="button" class="item" onClick={() => move({ channel: id })}>
          <Icon name="forum" /> {name}
        </button>
      ))}
    </section>
  );
}
