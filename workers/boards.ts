// Live boards and pages' commands, as the other workers reach them. The Discord code loads only when there is work.
import config from "quire:app/config";
import { dueBoards } from "../core/boards/boards.ts";
import type { Board, NewBoard } from "../core/boards/schemas.ts";
import { readOnly } from "../core/db/definitions.ts";
import { limits } from "../core/limits/index.ts";
import { listPages } from "../core/pages/pages.ts";
import type { Scope } from "../core/scope.ts";
import { systemViewer } from "../core/viewer.ts";
import { createScope } from "./scope.ts";

/** The pages' commands as they were last registered. With `retryAt`, that failed. */
interface Registered {
  v: 1;
  commands: string;
  retryAt?: number;
}

export async function postBoard(scope: Scope, wish: NewBoard): Promise<Board> {
  return (await import("./interactions/views/boards.ts")).postBoard(scope, wish);
}

/** Refuses what `postBoard` would, and posts nothing. */
export async function checkBoard(scope: Scope, wish: NewBoard): Promise<void> {
  await (await import("./interactions/views/boards.ts")).prepareBoard(scope, wish);
}

export async function stopBoard(scope: Scope, id: string): Promise<void> {
  return (await import("./interactions/views/boards.ts")).stopBoard(scope, id);
}

/** The coordinator's chore: brings boards and commands up to date. It never throws. */
export async function keepDiscordCurrent(home: Pick<Scope, "workspace" | "origin">, kv: SyncKvStorage): Promise<void> {
  if (home.workspace !== config.workspace) return;
  const scope = createScope({ ...home, viewer: systemViewer("coordinator") });
  for (const result of await Promise.allSettled([redrawDueBoards(scope), registerPageCommands(scope, kv)])) {
    if (result.status === "rejected") console.error("Discord could not be brought up to date:", result.reason);
  }
}

async function redrawDueBoards(scope: Scope): Promise<void> {
  const due = await dueBoards(scope);
  if (due.length > 0) await (await import("./interactions/views/boards.ts")).redrawBoards(scope, due);
}

async function registerPageCommands(scope: Scope, kv: SyncKvStorage): Promise<void> {
  if (!scope.env.DISCORD_APPLICATION_ID || !scope.env.DISCORD_BOT_TOKEN) return;
  const asked = (await readOnly(scope, listPages)).flatMap(({ status, discord, name, description }) =>
    status === "published" && discord.enabled && discord.command ? [[discord.command, name, description]] : [],
  );
  const commands = JSON.stringify(asked);
  const last = kv.get<Registered>("page-commands") ?? { v: 1, commands: "[]" };
  if (last.commands === commands && Date.now() < (last.retryAt ?? Infinity)) return;

  kv.put<Registered>("page-commands", { v: 1, commands, retryAt: Date.now() + limits.views.registrationRetryMs });
  await (await import("./interactions/registration.ts")).syncCommands(scope);
  kv.put<Registered>("page-commands", { v: 1, commands });
}
