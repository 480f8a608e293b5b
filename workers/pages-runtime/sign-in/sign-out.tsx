import { Hono } from "hono";
import { endSessions } from "../../../core/people/sessions.ts";
import { clearCookie, readCookie } from "../../http/cookies.ts";
import { attemptOf, pathFor, redirect } from "./attempt.ts";
import { Confirm, screen } from "./screen.tsx";

const PATH = "/_/sign-out";

export const signOut = new Hono();

signOut.get(PATH, async ({ req }) => {
  const attempt = await attemptOf(req.raw);
  return screen(attempt, "Sign out", <Confirm action={pathFor(attempt, PATH)}>Sign out</Confirm>);
});

// The admin's session ends too, or the browser would still be signed in here. Other workspaces' sessions stay.
signOut.post(PATH, async ({ req: { raw: request } }) => {
  const attempt = await attemptOf(request);
  const key = `session_${attempt.scope.workspace}` as const;
  await endSessions(attempt.scope.env, { user: readCookie(request, key), admin: readCookie(request, "admin") });
  return redirect(pathFor(attempt), clearCookie(request, key), clearCookie(request, "admin"));
});
