import { QuireError } from "../../../core/errors.ts";
import type { Scope } from "../../../core/scope.ts";
import { safeMediaUrl } from "../../../core/view/urls.ts";
import { clearFeedback, waitingFeedback } from "./feedback.ts";
import { HEADER, QUERY } from "./protocol.ts";
import { readerOf } from "./reader.ts";
import { lookUp } from "./redraw.ts";
import { downloadResponse, PRIVATE, redirectResponse } from "./responses.ts";
import { hrefOf } from "./screen.ts";
import { submit } from "./submit.ts";
import { draw, placeOf, shellFor, type ViewRoute, type Visit } from "./visit.tsx";

const RESERVED_PARAMS: string[] = Object.values(QUERY);

/** Serves any view source to a browser. A failure is thrown, for `failureResponse` to draw. */
export async function serveView(request: Request, route: ViewRoute): Promise<Response> {
  const { pathname, searchParams } = new URL(request.url);
  const params = Object.fromEntries([...searchParams].filter(([name]) => !RESERVED_PARAMS.includes(name)));
  const visit: Visit = { request, route, path: pathname, asked: { ...readerOf(request), params } };

  if (request.method === "POST") return submit(visit);
  if (request.method !== "GET" && request.method !== "HEAD") {
    throw new QuireError("METHOD_NOT_ALLOWED", `A page takes GET and POST, not ${request.method}.`);
  }
  const download = searchParams.get(QUERY.download);
  if (download !== null) return downloadResponse(await (await route.open(route.scope)).download(visit.asked, download));
  const lookup = searchParams.get(QUERY.lookup);
  return lookup === null ? show(visit) : offerChoices(visit, lookup, searchParams.get(QUERY.search) ?? "");
}

function read<Result>({ route }: Visit, work: (scope: Scope) => Promise<Result>): Promise<Result> {
  return route.reading ? route.reading(route.scope, work) : work(route.scope);
}

async function show(visit: Visit): Promise<Response> {
  const { request, route, asked } = visit;
  const [view, shell] = await read(visit, (scope) =>
    Promise.all([route.open(scope).then((source) => source.resolve(asked)), shellFor(visit, scope)]),
  );
  const onward = view.goTo && hrefOf(view.goTo, placeOf(visit));
  if (onward) {
    const response = redirectResponse(request, onward);
    if (view.isReplaced) response.headers.set(HEADER.replace, "1");
    return response;
  }

  const feedback = waitingFeedback(request);
  const response = await draw(visit, { view, shell, feedback });
  if (feedback) clearFeedback(response);
  return response;
}

async function offerChoices(visit: Visit, lookup: string, query: string): Promise<Response> {
  const options = await read(visit, async (scope) => lookUp(await visit.route.open(scope), visit.asked, lookup, query));
  const data = options.map((option) => ({ ...option, imageUrl: option.imageUrl && safeMediaUrl(option.imageUrl) }));
  return Response.json({ data }, { headers: PRIVATE });
}
