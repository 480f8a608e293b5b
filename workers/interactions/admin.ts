import config from "quire:app/config";
import type { APIMessage } from "discord-api-types/v10";
import { Hono } from "hono";
import * as z from "zod";
import { ADMINS_ONLY, requireAccess } from "../../core/access.ts";
import { invalid, messageOf, QuireError } from "../../core/errors.ts";
import { runInScope } from "../../sdk/current-scope.ts";
import { updatePage } from "../../sdk/discord/pages/outside.ts";
import { Message } from "../../sdk/discord/structures/message.ts";
import { callDiscord, route as discordRoute } from "../../sdk/discord/wire/rest.ts";
import { answer } from "../http/api.ts";
import { route } from "../http/api-route.ts";
import { errorResponse } from "../http/error-response.ts";
import { scopeOfRequest } from "../http/request-scope.ts";
import { requireWorkspace } from "../workspace.ts";
import { listCommands } from "./catalogue.ts";
import { syncCommands } from "./registration.ts";

const idSchema = z.string().regex(/^[\w-]{1,40}$/, "must be a Discord id");

export const routes = [
  route({
    method: "GET",
    path: "/_/discord/commands",
    summary: "List the commands as Discord registers them",
    handle: async ({ scope }) => ({ data: await listCommands(scope) }),
  }),
  route({
    method: "POST",
    path: "/_/discord/commands/sync",
    summary: "Register the commands with Discord, if they have changed",
    body: z.strictObject({ guildId: idSchema.nullish(), force: z.boolean().optional() }),
    handle: ({ scope, body }) => syncCommands(scope, body),
  }),
  route({
    method: "PATCH",
    path: "/_/discord/messages/:id",
    summary: "Merge into the state of a message's page, and redraw it",
    body: z.strictObject({ state: z.record(z.string(), z.unknown()).optional(), channelId: idSchema.optional() }),
    async handle({ params: { id }, body: { state, channelId } }): Promise<void> {
      if (!idSchema.safeParse(id).success) throw invalid({ field: "id", message: "must be a Discord id" });
      if (await update(id, state)) return;
      const message = channelId && (await fetchMessage(channelId, id));
      if (message && (await update(message, state))) return;
      const advice = "If it is a reply that nobody has clicked yet, send its channelId too.";
      throw new QuireError("NOT_FOUND", `The message ${id} has no open page. ${advice}`);
    },
  }),
];

function update(message: Message | string, state: object | undefined): Promise<boolean> {
  return updatePage(message, state).catch((error: unknown) => {
    throw invalid({ field: "state", message: `could not be applied: ${messageOf(error)}` });
  });
}

function fetchMessage(channelId: string, id: string): Promise<Message | undefined> {
  return callDiscord<APIMessage>({ method: "GET", path: discordRoute`/channels/${channelId}/messages/${id}` }).then(
    (raw) => new Message(raw),
    () => undefined,
  );
}

const admin = new Hono().onError(errorResponse);
for (const each of routes) {
  admin.on(each.method, each.path, async ({ req }) => {
    const scope = await scopeOfRequest(req.raw, config.workspace);
    requireAccess(ADMINS_ONLY, scope.viewer);
    await requireWorkspace(config.workspace);
    return runInScope(scope, () => answer(each, scope, req.param(), req.raw));
  });
}
admin.all("*", ({ req }) => {
  throw new QuireError("NOT_FOUND", `There is no route ${req.method} ${req.path}.`);
});

export default admin;
