import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

interface Running {
  pid: number;
  url: string;
  token: string;
}

function noticeIn(state: string): string {
  return join(state, "running.json");
}

/** Leaves word in the state folder, so that other commands find this server and no second one opens its data. */
export function announce(state: string, server: Omit<Running, "pid">): void {
  writeFileSync(noticeIn(state), JSON.stringify({ pid: process.pid, ...server }), { mode: 0o600 });
  process.on("exit", () => rmSync(noticeIn(state), { force: true }));
}

/** A killed server leaves its notice behind, so one counts only while its process lives. */
export function runningServer(state: string): Running | undefined {
  if (!existsSync(noticeIn(state))) return undefined;
  try {
    const running: Running = JSON.parse(readFileSync(noticeIn(state), "utf8"));
    process.kill(running.pid, 0);
    return running;
  } catch {
    return undefined;
  }
}
