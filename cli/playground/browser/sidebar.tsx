import type { VNode } from "preact";
import type { Channel, Person } from "../discord/model.ts";
import { Avatar, Icon } from "./icon.tsx";
import { PersonMenu } from "./menus.tsx";
import { openOwnMenu } from "./popover.tsx";
import { useSession } from "./session.ts";

export function Sidebar(): VNode {
  const { servers, channels, people, act } = useSession();
  return (
    <nav class="sidebar" aria-label="Channels and people">
      <p class="bar brand">
        Quire <span class="muted">Playground</span>
      </p>
      <div class="scroller">
        {servers.map(({ id, name }) => (
          <ChannelGroup key={id} name={name} channels={channels.filter(({ serverId }) => serverId === id)} />
        ))}
        <ChannelGroup name="Direct messages" channels={channels.filter(({ kind }) => kind === "dm")} />
      </div>
      <div class="people">
        <p class="heading">
          Acting as
          <button type="button" class="icon-button" aria-label="Add a user" onClick={() => act({ kind: "addUser" })}>
            <Icon name="plus" />
          </button>
        </p>
        <ul>
          {people.map((person) => (
            <PersonRow key={person.id} person={person} />
          ))}
        </ul>
      </div>
    </nav>
  );
}

function ChannelGroup({ name, channels }: { name: string; channels: Channel[] }): VNode | null {
  const { channel: current, move } = useSession();
  if (channels.length === 0) return null;
  const withThreads = (parent: Channel): Channel[] => [
    parent,
    ...channels.filter(({ parentId }) => parentId === parent.id),
  ];
  const ordered = channels.filter(({ parentId }) => !parentId).flatMap(withThreads);
  return (
    <>
      <p class="heading">{name}</p>
      <ul aria-label={name}>
        {ordered.map(({ id, kind, name }) => (
          <li key={id}>
            <button
              type="button"
              class={`item ${kind}`}
              aria-current={id === current.id}
              onClick={() => move({ channel: id })}
            >
              <Icon name={kind} />
              <span class="clipped">{name}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

function PersonRow({ person }: { person: Person }): VNode {
  const { user, server, move } = useSession();
  const held = server?.members[person.id];
  const roles = server?.roles.filter(({ id }) => held?.includes(id)).map(({ name }) => name);
  const standing = held ? roles?.join(", ") || "No roles" : "Not in this server";
  return (
    <li class="person" onContextMenu={openOwnMenu}>
      <button type="button" class="item" aria-current={person.id === user.id} onClick={() => move({ user: person.id })}>
        <Avatar id={person.id} name={person.displayName} />
        <span class="clipped">
          {person.displayName} <small>{server ? standing : person.username}</small>
        </span>
      </button>
      <PersonMenu person={person} />
    </li>
  );
}
