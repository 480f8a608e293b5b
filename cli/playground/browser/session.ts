import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import type { Server } from "../discord/model.ts";
import type { Deed, Outcome, Snapshot } from "../screen/wire.ts";
import { fetchSnapshot, type Seat } from "./api.ts";

const RETRY_MS = 700;

export interface Session extends Snapshot {
  /** The channel's server. A DM has none. */
  server: Server | undefined;
  seat: Seat;
  move(to: Partial<Seat>): void;
  /** Does something as the user, and shows the modal or the failure that comes of it. */
  act(deed: Deed): Promise<Outcome>;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("There is no session above this component.");
  return session;
}

/** The seat is kept in the address, so two tabs can be two people. */
export function useSeat(): [Seat, (seat: Seat) => void] {
  const [seat, setSeat] = useState((): Seat => {
    const query = new URLSearchParams(location.search);
    return { user: query.get("user") ?? "", channel: query.get("channel") ?? "" };
  });
  function move(to: Seat): void {
    history.replaceState(null, "", `?${new URLSearchParams(to)}`);
    setSeat(to);
  }
  return [seat, move];
}

/** Follows the chat by long polling, and carries on by itself after the server restarts. */
export function useSnapshot(seat: Seat): { snapshot: Snapshot | null; isOffline: boolean } {
  const [snapshot, setSnapshot] = useState<Snapshot | null>(null);
  const [isOffline, setOffline] = useState(false);

  useEffect(() => {
    const leaving = new AbortController();
    async function follow({ signal }: AbortController): Promise<void> {
      let revision = "";
      while (!signal.aborted) {
        const next = await fetchSnapshot(seat, revision, signal).catch(() => null);
        if (signal.aborted) return;
        setOffline(!next);
        revision = next?.revision ?? "";
        if (next) setSnapshot(next);
        else await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    void follow(leaving);
    return () => leaving.abort();
  }, [seat]);

  return { snapshot, isOffline };
}
