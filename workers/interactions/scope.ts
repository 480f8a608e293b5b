import config from "quire:app/config";
import type { APIInteraction } from "discord-api-types/v10";
import { systemViewer } from "../../core/viewer.ts";
import { runInScope } from "../../sdk/current-scope.ts";
import { userOf } from "../../sdk/discord/interactions/base.ts";
import { createScope } from "../scope.ts";

/** Runs the app's code in its workspace. The owner wrote it, so it passes every access rule. */
export function inDiscordScope<Result>(origin: string, raw: APIInteraction | null, work: () => Result): Result {
  const viewer = systemViewer(raw ? `discord:${userOf(raw).id}` : "discord");
  return runInScope(createScope({ workspace: config.workspace, viewer, origin }), work);
}
