// Opens places for a reader. Each call checks access anew.
import { readOnly } from "../../../core/db/definitions.ts";
import { QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { openHostedPage } from "../../../core/pages/open.ts";
import type { ViewSource } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import { listTools, openRun, openTool, runIdOf, runRoute, startRun } from "../../tools/index.ts";
import type { Place, Session } from "./model.ts";
import { type Reader, requestOf } from "./reader.ts";

const RUN_OPTIONS = { patienceMs: limits.views.runPatienceMs };

function keptOut(name: string): QuireError {
  return new QuireError("NOT_FOUND", `"${name}" is not available in Discord. Open it in the browser.`);
}

export function runIdAt({ type, name }: Place): string | undefined {
  return type === "tool" ? runIdOf(name) : undefined;
}

export async function openSource({ scope, discordId }: Reader, place: Place): Promise<ViewSource> {
  if (place.type === "page") {
    const hosted = await openHostedPage(scope, place.name, { visitor: discordId });
    if (!hosted.page.discord.enabled) throw keptOut(hosted.page.name);
    return hosted;
  }
  const source = await openTool(scope, place.name, RUN_OPTIONS);
  const runId = runIdAt(place);
  const route = runId === undefined ? place.name : (await openRun(scope, runId).state()).route;
  const tool = (await listTools(scope)).find((each) => each.route === route);
  if (tool?.inDiscord === false) throw keptOut(tool.name);
  return source;
}

export function resolveView(reader: Reader, session: Session): Promise<View> {
  const resolve = async (scope = reader.scope): Promise<View> =>
    (await openSource({ ...reader, scope }, session.place)).resolve(requestOf(reader, session));
  // A tool's page runs the app's code, which must not be run twice.
  return session.place.type === "page" ? readOnly(reader.scope, resolve) : resolve();
}

/** A command or a click on an action starts it: the start screen is there to guard links, and this is none. */
export async function skipStartScreen(reader: Reader, session: Session, nonce: string): Promise<Session> {
  const { type, name: route } = session.place;
  const tool = type === "tool" ? (await listTools(reader.scope)).find((each) => each.route === route) : undefined;
  if (tool?.kind !== "action" || !tool.inDiscord) return session;
  const { id } = await startRun(reader.scope, { route, request: requestOf(reader, session), nonce }, RUN_OPTIONS);
  return { ...session, place: { type: "tool", name: runRoute(id), params: {} } };
}

/** The refusal that a call ends in, if it is one that its reader may be told of. */
export function asRefusal(error: unknown): QuireError {
  if (error instanceof QuireError && error.code !== "INTERNAL") return error;
  throw error;
}
