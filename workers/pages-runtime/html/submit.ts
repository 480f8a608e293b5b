import { QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { tooLarge } from "../../../core/streams.ts";
import type { Command } from "../../../core/view/actions.ts";
import type { Outcome, ViewSource } from "../../../core/view/source.ts";
import { requireSameOrigin } from "../../http/same-origin.ts";
import { leaveFeedback } from "./feedback.ts";
import { commandOf, hasFiles, type PostedForm, readForm, submissionOf } from "./posted-form.ts";
import { FIELD } from "./protocol.ts";
import { knownZone } from "./reader.ts";
import { asksForRedraw, formsOf, paramsAskedFor, refill, withForm } from "./redraw.ts";
import { isPartial, redirectResponse } from "./responses.ts";
import { currentHref, hrefOf } from "./screen.ts";
import { draw, placeOf, shellFor, type Visit } from "./visit.tsx";

type Refusal = Extract<Outcome, { status: "refused" }>;

/** Answers a POST to a view. */
export async function submit(arrived: Visit): Promise<Response> {
  const { request, route } = arrived;
  const source = await route.open(route.scope);
  // Another site's post arrives without the session's cookie, so it would otherwise pass as a visitor's.
  if (!route.scope.viewer) requireSameOrigin(request);
  let posted: PostedForm;
  try {
    posted = await readForm(request);
  } catch (error) {
    if (error instanceof QuireError && error.code === "TOO_LARGE" && hasFiles(request))
      return refuseFiles(arrived, source);
    throw error;
  }

  const timeZone = knownZone(posted.steering.get(FIELD.zone)) ?? arrived.asked.timeZone;
  const visit = { ...arrived, asked: { ...arrived.asked, timeZone } };
  if (asksForRedraw(posted, visit.asked.params)) return redraw(visit, source, posted);

  const command = commandOf(posted) ?? (await commandOfOnlyForm(visit, source, posted));
  const outcome = await source.perform(visit.asked, await submissionOf(posted, command));
  if (outcome.status === "refused") return refuse(visit, source, outcome, posted);
  if (outcome.view) return draw(visit, { view: outcome.view, shell: await shellFor(visit, route.scope) });

  const place = placeOf(visit);
  const response = redirectResponse(request, (outcome.goTo && hrefOf(outcome.goTo, place)) ?? currentHref(place));
  if (outcome.message) leaveFeedback(response, outcome.message);
  return response;
}

/** Lets a plain client post nothing but the inputs, where there is no doubt which form they are for. Else it is empty. */
async function commandOfOnlyForm(visit: Visit, source: ViewSource, posted: PostedForm): Promise<Command> {
  const [form, ...others] = formsOf(await source.resolve(visit.asked));
  const [action] = form?.submit ?? [];
  if (!form || !action || others.length > 0) return "";
  for (const [name, value] of Object.entries(form.hidden ?? {})) posted.values[name] ??= [value];
  return action.command;
}

async function redraw(before: Visit, source: ViewSource, posted: PostedForm): Promise<Response> {
  const visit = { ...before, asked: { ...before.asked, params: paramsAskedFor(posted, before.asked.params) } };
  const [view, shell] = await Promise.all([
    source.resolve({ ...visit.asked, typed: posted.values }),
    shellFor(visit, visit.route.scope),
  ]);
  return draw(visit, { view: await refill(view, posted, source, visit.asked), shell });
}

async function refuse(visit: Visit, source: ViewSource, refusal: Refusal, posted?: PostedForm): Promise<Response> {
  const { message, code = "VALIDATION_FAILED" } = refusal;
  let view = refusal.view ?? (await source.resolve(visit.asked));
  if (posted && !refusal.view) view = await refill(view, posted, source, visit.asked);
  const isShownByForm = formsOf(view).some((form) => form.error === message);
  return draw(visit, {
    view,
    shell: await shellFor(visit, visit.route.scope),
    feedback: isShownByForm ? undefined : { level: "error", message },
    status: new QuireError(code, message).status,
  });
}

/** The body was too large to read, so every file input takes the blame. */
async function refuseFiles(visit: Visit, source: ViewSource): Promise<Response> {
  const most = limits.browser.formWithFilesBytes;
  if (isWorthDraining(visit.request, most)) await visit.request.body?.pipeTo(new WritableStream());
  let view = await source.resolve(visit.asked);
  for (const form of formsOf(view)) {
    const children = form.children.map((child) =>
      child.type === "input" && child.input === "file"
        ? { ...child, error: tooLarge("The upload", Math.min(child.maxBytes, most)).message }
        : child,
    );
    view = withForm(view, { ...form, children });
  }
  return refuse(visit, source, {
    status: "refused",
    code: "TOO_LARGE",
    message: tooLarge("The form", most).message,
    view,
  });
}

/** A client that is cut off while it sends may never see the answer, and a browser never does. */
function isWorthDraining(request: Request, mostBytes: number): boolean {
  const isBrowser = isPartial(request) || request.headers.get("Accept")?.includes("text/html");
  return isBrowser || Number(request.headers.get("Content-Length") ?? Infinity) <= 2 * mostBytes;
}
