import { FIELD } from "../html/protocol.ts";
import { all, on, one } from "./dom.ts";
import { closeMenus, editedForms } from "./patch.ts";
import { bodyOf, requestView } from "./requests.ts";
import { dismissToast, showError } from "./toast.ts";
import { cancelLoading, isThisView, leave, load, onEachView, show } from "./updates.ts";

const CONTROL = ":is(input:not([type=hidden]), select, textarea, [contenteditable]):not([hidden], :disabled)";

/** Read from the attribute, since an input named `action` would hide the property. */
function actionOf(form: Element): string {
  return form.getAttribute("action") ?? location.href;
}

function focusFirstProblem(): void {
  const field = one(".field:has(.field-error)");
  field?.closest("details")?.setAttribute("open", "");
  if (field) (one(CONTROL, field) ?? field).focus();
  else one("form .notice.error")?.scrollIntoView({ block: "center" });
}

/** When an update brings a new form, as a tool's next step does, the keyboard carries on from there. */
export function focusEachNewStep(): void {
  const lastForm = (): HTMLElement | undefined => all("form.form").at(-1);
  let known = lastForm()?.getAttribute("id");
  onEachView(() => {
    const form = lastForm();
    const isNew = form?.getAttribute("id") !== known;
    known = form?.getAttribute("id");
    // Never a button: a second press of Enter must not confirm what has not been read.
    if (form && isNew && document.activeElement === document.body) (one(CONTROL, form) ?? form).focus();
  });
}

/** Sends a form without leaving the page. It resolves to false if the view could not be brought up to date. */
export async function send(form: HTMLFormElement, submitter: HTMLElement | null): Promise<boolean> {
  if (form.ariaBusy) return false;
  const body = bodyOf(form, submitter, true);
  const markBusy = (busy: string | null): void => {
    form.ariaBusy = busy;
    if (submitter) submitter.ariaBusy = busy;
  };
  closeMenus();
  cancelLoading();
  dismissToast();
  markBusy("true");
  const answer = await requestView(actionOf(form), { body });

  if ("view" in answer) {
    editedForms.add(form);
    show(answer.view, { sent: form });
    focusFirstProblem();
  } else if ("failure" in answer) {
    showError(answer.failure);
  } else if (isThisView(answer.location)) {
    editedForms.delete(form);
    for (const picker of all<HTMLInputElement>("[type=file]", form)) picker.value = "";
    await load(answer.location, { sent: form, isNewPlace: true });
  } else {
    leave(answer.location);
  }
  markBusy(null);
  return !("failure" in answer);
}

/** Gets the form back with other params. What is entered meanwhile would be missing from it, so that asks again. */
function redraw(form: HTMLFormElement, submitter: HTMLElement | null): void {
  const finished = new AbortController();
  let latest: Promise<void>;
  const ask = async (): Promise<void> => {
    const asked = load(actionOf(form), { body: bodyOf(form, submitter, false), sent: form, keepsTyping: true });
    latest = asked;
    await asked;
    if (latest === asked) finished.abort();
  };
  for (const type of ["input", "change"]) window.addEventListener(type, ask, { signal: finished.signal });
  void ask();
}

export function submitInPlace(): void {
  // The second half of a double click may come after the update, and land on the next row's or next step's button.
  on("click", `[name=${FIELD.command}]`, (_, event) => event.detail > 1 && event.preventDefault());
  on("submit", "#main form[method=post]:not([data-move])", (form: HTMLFormElement, event) => {
    event.preventDefault();
    const { submitter } = event;
    const name = submitter?.getAttribute("name");
    if (name === FIELD.go) {
      redraw(form, submitter);
    } else if (name === FIELD.enter) {
      // Search boxes look after Enter themselves, so here it can only mean the form's own button.
      // A form ignores a click while it is still announcing this submission.
      setTimeout(() => one(":scope > .actions button", form)?.click());
    } else {
      void send(form, submitter);
    }
  });
}
