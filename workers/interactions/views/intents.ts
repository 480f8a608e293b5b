// What each kind of click does to a session. All of it is done as the person who clicked.
import { QuireError } from "../../../core/errors.ts";
import type { FormNode } from "../../../core/view/nodes.ts";
import type { Outcome } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import { partsOf } from "../../../core/view/walk.ts";
import { afterRefusal, reopened, valuesOf, withAnswers, withPicks } from "./forms/answers.ts";
import { QUERY_FIELD } from "./forms/chooser.ts";
import { Filling } from "./forms/filling.ts";
import { uploadsOf } from "./forms/uploads.ts";
import type { Draft, FormRef, Given, Intent, IntentOf, Session } from "./model.ts";
import { entering, following, goingBack, looking, redirected } from "./place.ts";
import { type Reader, requestOf } from "./reader.ts";
import { openSource, resolveView, skipStartScreen } from "./sources.ts";
import { token } from "./text/escape.ts";

export interface Click extends Given {
  reader: Reader;
  session: Session;
  /** The same for a repeat of this click. */
  nonce: string;
}

type Handler<Type extends Intent["type"]> = (intent: IntentOf<Type>, click: Click) => Session | Promise<Session>;

const HANDLERS: { [Type in Intent["type"]]: Handler<Type> } = {
  go: ({ to }, { reader, session, nonce }) => skipStartScreen(reader, following(session, to), nonce),
  look: ({ set, sheet, tray }, { session }) => looking(session, set, { sheet, tray }),
  zoom: ({ block, item }, { session }) => entering(session, { ...looking(session).place, zoom: { block, item } }),
  back: (_intent, { session }) => goingBack(session),
  own: (_intent, { session }) => session,
  confirm: (question, { session }) => ({ ...session, question }),

  narrow({ params, pagers }, click) {
    const typed = params.map((param) => [param, typedInto(click, param) || null]);
    return looking(click.session, Object.fromEntries([...pagers.map((param) => [param, null]), ...typed]));
  },

  async command({ command, values = {} }, { reader, session, nonce }) {
    const source = await openSource(reader, session.place);
    return concluded(session, await source.perform(requestOf(reader, session), { command, values, nonce }));
  },

  fill: (intent, click) =>
    onForm(intent.form, click, (filling) => advance(filling.node, withAnswers(filling, intent, click), click)),

  pick: (intent, click) =>
    onForm(intent.form, click, (filling) => advance(filling.node, withPicks(filling, intent, click), click)),

  reopen: ({ form, names }, click) =>
    onForm(form, click, (filling) => ({ ...click.session, draft: reopened(filling, names) })),

  seek: (intent, click) => onForm(intent.form, click, (filling) => seek(filling, intent, click)),
};

export async function follow(intent: Intent, click: Click): Promise<Session> {
  const session = { ...click.session, flash: undefined, question: undefined };
  return (HANDLERS[intent.type] as Handler<Intent["type"]>)(intent, { ...click, session });
}

function typedInto({ fields }: Given, name: string): string {
  return fields?.get(token(name))?.values[0]?.trim() ?? "";
}

function failed(session: Session, text: string): Session {
  return { ...session, flash: { level: "error", text } };
}

function concluded(session: Session, outcome: Outcome): Session {
  if (outcome.status === "refused") return failed(session, outcome.message);
  const { goTo, message } = outcome;
  // A row's own screen was opened in order to act on it, and that is done.
  const origin = session.place.zoom?.item === undefined ? looking(session) : goingBack(session);
  const next = goTo && goTo.type !== "url" ? redirected(origin, goTo) : origin;
  const text = [message, goTo?.type === "url" && goTo.url].filter(Boolean).join(" ");
  return { ...next, draft: undefined, flash: text ? { level: "success", text } : undefined };
}

function formIn(view: View | undefined, id: string): FormNode | undefined {
  return view && partsOf(view).find((part): part is FormNode => part.type === "form" && part.id === id);
}

async function onForm(
  form: FormRef,
  { reader, session }: Click,
  act: (filling: Filling) => Session | Promise<Session>,
): Promise<Session> {
  const node = formIn(await resolveView(reader, session), form.id);
  if (!node) return failed({ ...looking(session), draft: undefined }, "That question is no longer open.");
  return act(new Filling(node, session.draft?.form.id === form.id ? session.draft : { form, fields: [] }));
}

/** Keeps the draft, and sends it if nothing is left to ask. Whatever goes wrong, what was typed stays. */
async function advance(node: FormNode, draft: Draft, { reader, session, nonce }: Click): Promise<Session> {
  const filling = new Filling(node, draft);
  const { command } = filling;
  if (filling.step || filling.needsBrowser || command === undefined) return { ...session, draft };

  const send = async (): Promise<Outcome> => {
    const source = await openSource(reader, session.place);
    const submission = { command, values: valuesOf(filling), uploads: await uploadsOf(filling), nonce };
    return source.perform(requestOf(reader, session), submission);
  };
  const outcome = await send().catch((error: unknown): Outcome => {
    if (error instanceof QuireError) return { status: "refused", message: error.message };
    throw error;
  });
  if (outcome.status === "done") return concluded(session, outcome);
  return failed({ ...session, draft: afterRefusal(filling, formIn(outcome.view, node.id)) }, outcome.message);
}

async function seek(filling: Filling, { name, page }: IntentOf<"seek">, click: Click): Promise<Session> {
  const { reader, session } = click;
  const draft = filling.with([]);
  if (!click.fields) return { ...session, draft: { ...draft, search: { query: "", ...draft.search, page } } };

  const query = typedInto(click, QUERY_FIELD);
  const input = filling.fields.find((field) => field.name === name)?.input;
  const lookup = input?.input === "select" ? input.lookup : undefined;
  const source = await openSource(reader, session.place);
  const found = lookup === undefined ? undefined : await source.lookup(requestOf(reader, session), lookup, query);
  const options = found?.map(({ value, label, description }) => ({ value, label, description }));
  return { ...session, draft: { ...draft, search: { query, page, found: options } } };
}
