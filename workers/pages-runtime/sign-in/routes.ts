import { Hono } from "hono";
import { requireSameOrigin } from "../../http/same-origin.ts";
import { admin } from "./admin.tsx";
import { connect } from "./connect.tsx";
import { link } from "./link.tsx";
import { providerRoutes } from "./oauth.ts";
import { signOut } from "./sign-out.tsx";
import { start } from "./start.tsx";

export const signIn = new Hono();

// These writes carry no session yet. Unchecked, another site could sign a browser in to an account of its choosing.
signIn.on("POST", ["/_/sign-in/*", "/_/sign-out"], ({ req }, next) => {
  requireSameOrigin(req.raw);
  return next();
});

for (const routes of [start, link, admin, providerRoutes, signOut, connect]) signIn.route("/", routes);
