import { createHash, randomUUID } from "node:crypto";
import { type Context, Hono } from "hono";
import { html } from "hono/html";
import { isLoopback } from "../../loopback.ts";
import { Refusal } from "../errors.ts";
import type { Person } from "../model.ts";
import { userShape } from "../shapes.ts";
import type { World } from "../world.ts";
import { isBot, type Rest } from "./context.ts";
import { fullMember } from "./people.ts";

interface Grant {
  person: Person;
  scope: string;
  redirectUri: string;
  challenge: string | undefined;
}

const TOKEN_SECONDS = 604_800;

/** "Sign in with Discord": `flow` is what a client is sent through, and `api` is what its token then opens. */
export function oauthRoutes(world: World): { flow: Hono; api: Hono<Rest> } {
  const codes = new Map<string, Grant>();
  const tokens = new Map<string, Grant>();
  const [flow, api] = [new Hono(), new Hono<Rest>()];

  flow.get("/oauth2/authorize", (context) => {
    const {
      client_id,
      response_type,
      redirect_uri = "",
      scope = "",
      state,
      code_challenge,
      user,
    } = context.req.query();
    if (client_id !== world.keys.applicationId) return context.text("Unknown client_id.", 400);
    if (response_type !== "code") return context.text('response_type must be "code".', 400);
    if (!isLoopback(redirect_uri)) return context.text("redirect_uri must be on this machine.", 400);
    if (!user) return context.html(picker(world, context.req.url));

    const code = randomUUID();
    codes.set(code, {
      person: world.directory.person(user),
      scope,
      redirectUri: redirect_uri,
      challenge: code_challenge,
    });
    const back = new URL(redirect_uri);
    back.searchParams.set("code", code);
    if (state) back.searchParams.set("state", state);
    return context.redirect(back);
  });

  flow.post("/oauth2/token/:revoke{revoke}?", async ({ req, json }) => {
    if (!req.header("Content-Type")?.startsWith("application/x-www-form-urlencoded"))
      return json({ error: "invalid_request" }, 400);
    const form = new URLSearchParams(await req.text());
    if (!isClient(world, req.header("Authorization"), form)) return json({ error: "invalid_client" }, 401);
    if (req.param("revoke")) {
      tokens.delete(form.get("token") ?? "");
      return json({});
    }
    if (form.get("grant_type") !== "authorization_code") return json({ error: "unsupported_grant_type" }, 400);

    const code = form.get("code") ?? "";
    const grant = codes.get(code);
    codes.delete(code);
    if (!grant || !fitsGrant(grant, form)) return json({ error: "invalid_grant" }, 400);
    const access_token = randomUUID();
    tokens.set(access_token, grant);
    const { scope } = grant;
    return json({ token_type: "Bearer", access_token, expires_in: TOKEN_SECONDS, refresh_token: randomUUID(), scope });
  });

  function bearerWith(scope: string, { req }: Context<Rest>): Person {
    const grant = tokens.get(/^Bearer (.+)/i.exec(req.header("Authorization") ?? "")?.[1] ?? "");
    if (!grant?.scope.split(" ").includes(scope)) throw new Refusal("unauthorized");
    return grant.person;
  }

  api.get("/users/@me", (context) => {
    const person = isBot(context) ? world.directory.bot : bearerWith("identify", context);
    return context.json({ ...userShape(person), mfa_enabled: false, locale: person.locale });
  });

  api.get("/users/@me/guilds/:server/member", (context) => {
    const { id } = bearerWith("guilds.members.read", context);
    const server = world.directory.server(context.req.param("server"));
    if (!Object.hasOwn(server.members, id)) throw new Refusal("unknownServer");
    return context.json(fullMember(world.directory, server.id, id));
  });

  return { flow, api };
}

function isClient({ keys }: World, authorization: string | undefined, form: URLSearchParams): boolean {
  const basic = /^Basic (.+)/i.exec(authorization ?? "")?.[1];
  const inForm = `${form.get("client_id")}:${form.get("client_secret")}`;
  const given = basic ? decodeURIComponent(Buffer.from(basic, "base64").toString()) : inForm;
  return given === `${keys.applicationId}:${keys.clientSecret}`;
}

function fitsGrant({ redirectUri, challenge }: Grant, form: URLSearchParams): boolean {
  const proof = createHash("sha256").update(form.get("code_verifier") ?? "");
  return form.get("redirect_uri") === redirectUri && (!challenge || proof.digest("base64url") === challenge);
}

function picker({ directory }: World, url: string): ReturnType<typeof html> {
  const choices = directory.data.people.map(
    ({ id, displayName }) => html`<li><a href="${url}&user=${id}">${displayName}</a></li>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>Sign in with the playground</title>
      <style>
        :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
        main { max-width: 22rem; margin: 15vh auto; padding: 0 1rem }
        ul { display: grid; gap: 0.5rem; padding: 0; list-style: none }
        a { display: block; padding: 0.75rem 1rem; border: 1px solid GrayText; border-radius: 0.5rem; color: inherit; text-decoration: none }
      </style>
      <main>
        <h1>Who is signing in?</h1>
        <p>This is the playground's stand-in for Discord.</p>
        <ul>${choices}</ul>
      </main>
    </html>`;
}
