import * as z from "zod";
import { pagedSchema, pageOf, pagingSchema } from "../../../core/paging.ts";
import { issueSignInLink } from "../../../core/people/links.ts";
import {
  issuedLinkSchema,
  linkInputSchema,
  userChangesSchema,
  userInputSchema,
  userSchema,
} from "../../../core/people/schemas.ts";
import { endSessionsOf } from "../../../core/people/sessions.ts";
import { getSignUpPolicy, setSignUpPolicy, signUpPolicySchema } from "../../../core/people/sign-up.ts";
import { createToken, listTokens, revokeToken, tokenInputSchema, tokenSchema } from "../../../core/people/tokens.ts";
import { createUser, deleteUser, getUser, listUsers, updateUser, userQuerySchema } from "../../../core/people/users.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";

export const peopleRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/users",
    summary: "Create a user",
    body: userInputSchema,
    answer: userSchema,
    status: 201,
    handle: ({ scope, body }) => createUser(scope, body),
  }),
  route({
    method: "GET",
    path: "/users",
    summary: "List users, by email address",
    query: userQuerySchema,
    answer: pagedSchema(userSchema),
    handle: ({ scope, query }) => listUsers(scope, query),
  }),
  route({
    method: "GET",
    path: "/users/:id",
    summary: "Get a user by id or email address",
    answer: userSchema,
    handle: ({ scope, params }) => getUser(scope, params.id),
  }),
  route({
    method: "PATCH",
    path: "/users/:id",
    summary: "Change a user's email, name, roles or connected accounts",
    body: userChangesSchema,
    answer: userSchema,
    handle: ({ scope, params, body }) => updateUser(scope, params.id, body),
  }),
  route({
    method: "DELETE",
    path: "/users/:id",
    summary: "Delete a user, with their tokens and sessions",
    handle: ({ scope, params }) => deleteUser(scope, params.id),
  }),
  route({
    method: "POST",
    path: "/users/:id/tokens",
    summary: "Make a bearer token for a user. It is shown only once",
    body: tokenInputSchema,
    answer: tokenSchema.extend({ token: z.string() }),
    status: 201,
    handle: async ({ scope, params, body }) => createToken(scope, await getUser(scope, params.id), body),
  }),
  route({
    method: "GET",
    path: "/users/:id/tokens",
    summary: "List a user's tokens",
    query: pagingSchema,
    answer: pagedSchema(tokenSchema),
    handle: async ({ scope, params, query }) => pageOf(await listTokens(scope, await getUser(scope, params.id)), query),
  }),
  route({
    method: "DELETE",
    path: "/users/:id/tokens/:tokenId",
    summary: "Revoke a token",
    handle: async ({ scope, params }) => revokeToken(scope, await getUser(scope, params.id), params.tokenId),
  }),
  route({
    method: "POST",
    path: "/users/:id/sign-in-link",
    summary: "Make a one-time link that signs a browser in as the user",
    body: linkInputSchema,
    answer: issuedLinkSchema,
    status: 201,
    handle: async ({ scope, params, body }) => issueSignInLink(scope, await getUser(scope, params.id), body.next),
  }),
  route({
    method: "DELETE",
    path: "/users/:id/sessions",
    summary: "Sign a user out of every browser",
    handle: async ({ scope, params }) => endSessionsOf(scope, await getUser(scope, params.id)),
  }),
  route({
    method: "GET",
    path: "/sign-up-policy",
    summary: "Get who may make themselves an account",
    answer: signUpPolicySchema,
    handle: ({ scope }) => getSignUpPolicy(scope),
  }),
  route({
    method: "PUT",
    path: "/sign-up-policy",
    summary: "Open or close sign-up",
    body: signUpPolicySchema,
    answer: signUpPolicySchema,
    handle: ({ scope, body }) => setSignUpPolicy(scope, body),
  }),
];
