import type { ComponentChildren, VNode } from "preact";
import type { Message, Person } from "../discord/model.ts";
import { CommandType } from "../discord/protocol.ts";
import type { Deed } from "../screen/wire.ts";
import { Icon } from "./icon.tsx";
import { Popover } from "./popover.tsx";
import { useSession } from "./session.ts";

function Item({ deed, close, children }: { deed: Deed; close(): void; children: ComponentChildren }): VNode {
  const { act } = useSession();
  function choose(): void {
    close();
    void act(deed);
  }
  return (
    <button type="button" class="item" onClick={choose}>
      {children}
    </button>
  );
}

interface AppsProps {
  heading: string;
  type: number;
  deedFor(name: string): Deed;
  close(): void;
}

/** The app's context menu commands of one type. */
function Apps({ heading, type, deedFor, close }: AppsProps): VNode {
  const commands = useSession().commands.filter((command) => command.type === type);
  return (
    <>
      <p class="heading">{heading}</p>
      {commands.map(({ name }) => (
        <Item key={name} deed={deedFor(name)} close={close}>
          {name}
        </Item>
      ))}
      {commands.length === 0 && <p class="item muted">None registered</p>}
    </>
  );
}

function UserApps({ person, close }: { person: string; close(): void }): VNode {
  const deedFor = (name: string): Deed => ({ kind: "userMenu", name, person });
  return <Apps heading="User commands" type={CommandType.user} deedFor={deedFor} close={close} />;
}

export function MessageMenu({ message }: { message: Message }): VNode {
  const deedFor = (name: string): Deed => ({ kind: "messageMenu", name, message: message.id });
  return (
    <Popover class="more icon-button" label="Message menu" face={<Icon name="more" />}>
      {(close) => (
        <>
          <Apps heading="Message commands" type={CommandType.message} deedFor={deedFor} close={close} />
          <UserApps person={message.author.id} close={close} />
          <hr />
          <Item deed={{ kind: "delete", message: message.id }} close={close}>
            <span class="danger">Delete message</span>
          </Item>
        </>
      )}
    </Popover>
  );
}

export function PersonMenu({ person }: { person: Person }): VNode {
  const { server, act } = useSession();
  const held = server?.members[person.id] ?? [];
  function toggle(role: string): void {
    const roles = held.includes(role) ? held.filter((id) => id !== role) : [...held, role];
    void act({ kind: "setRoles", person: person.id, roles });
  }
  return (
    <Popover class="more icon-button" label={`Menu for ${person.displayName}`} face={<Icon name="more" />}>
      {(close) => (
        <>
          <UserApps person={person.id} close={close} />
          {server && <p class="heading">Roles in {server.name}</p>}
          {server?.roles.map(({ id, name }) => (
            <label key={id} class="item">
              <input type="checkbox" defaultChecked={held.includes(id)} onChange={() => toggle(id)} /> {name}
            </label>
          ))}
          <hr />
          <p class="item muted">ID {person.id}</p>
        </>
      )}
    </Popover>
  );
}
