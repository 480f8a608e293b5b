import { render, type VNode } from "preact";
import { useState } from "preact/hooks";
import type { Deed, OpenModal, Outcome } from "../screen/wire.ts";
import { ActivityPanel } from "./activity.tsx";
import { type Seat, sendDeed } from "./api.ts";
import { Chat, ChatHeader, type Drawer } from "./chat.tsx";
import { Composer } from "./composer/composer.tsx";
import { Icon } from "./icon.tsx";
import { ModalDialog } from "./modal.tsx";
import { type Session, SessionContext, useSeat, useSnapshot } from "./session.ts";
import { Sidebar } from "./sidebar.tsx";

function Screen(): VNode {
  const [wanted, setSeat] = useSeat();
  const { snapshot, isOffline } = useSnapshot(wanted);
  const [opened, setOpened] = useState<OpenModal | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const [drawer, setDrawer] = useState<Drawer>(null);
  if (!snapshot) return <main class="loading">{isOffline ? "Waiting for Quire…" : "Loading…"}</main>;

  const seat = { user: snapshot.user.id, channel: snapshot.channel.id };
  function move(to: Partial<Seat>): void {
    setSeat({ ...seat, ...to });
    setProblem(null);
    setDrawer(null);
  }
  async function act(deed: Deed): Promise<Outcome> {
    setProblem(null);
    const outcome = await sendDeed(seat, deed);
    if (outcome.problem) setProblem(outcome.problem);
    if (outcome.opened) setOpened(outcome.opened);
    return outcome;
  }
  const server = snapshot.servers.find(({ id }) => id === snapshot.channel.serverId);
  const session: Session = { ...snapshot, server, seat, move, act };
  const notice = isOffline ? "Quire is not answering. Trying again…" : (problem ?? snapshot.commandsProblem);

  return (
    <SessionContext.Provider value={session}>
      <div class="screen" data-drawer={drawer}>
        <Sidebar />
        <main class="chat">
          <ChatHeader drawer={drawer} onDrawer={setDrawer} />
          <Chat key={seat.user + seat.channel} />
          <div role="alert">
            {notice && (
              <p class="problem">
                <Icon name="warning" />
                <span>{notice}</span>
              </p>
            )}
          </div>
          {snapshot.channel.kind !== "forum" && <Composer />}
        </main>
        <ActivityPanel />
      </div>
      {opened && <ModalDialog key={opened.opener} {...opened} onClose={() => setOpened(null)} />}
    </SessionContext.Provider>
  );
}

render(<Screen />, document.body.appendChild(document.createElement("div")));
