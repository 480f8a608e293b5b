import { invalid, QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { sha256 } from "../../../core/secrets.ts";
import type { Command } from "../../../core/view/actions.ts";
import type { Submission, Upload } from "../../../core/view/source.ts";
import { readBody } from "../../http/body.ts";
import { FIELD } from "./protocol.ts";

/** A posted form, with the fields that steer it set apart from those of its inputs. */
export interface PostedForm {
  steering: Map<string, string>;
  values: Record<string, string[]>;
  uploads: Record<string, Upload[]>;
}

const STEERING_NAMES: string[] = Object.values(FIELD);

function isSteering(name: string): boolean {
  return STEERING_NAMES.includes(name) || name.startsWith(FIELD.param) || name.startsWith(FIELD.find);
}

export function hasFiles(request: Request): boolean {
  return /^multipart\/form-data/i.test(request.headers.get("Content-Type") ?? "");
}

async function readEntries(request: Request): Promise<Iterable<[string, string | File]>> {
  const { formBytes, formWithFilesBytes } = limits.browser;
  const body = await readBody(request, hasFiles(request) ? formWithFilesBytes : formBytes);
  if (body.length === 0) return [];
  try {
    return await new Response(body, {
      headers: { "Content-Type": request.headers.get("Content-Type") ?? "" },
    }).formData();
  } catch {
    const message = "is not a form. Send application/x-www-form-urlencoded or multipart/form-data.";
    throw invalid({ field: "body", message });
  }
}

function append<Item>(lists: Record<string, Item[]>, name: string, item: Item): void {
  lists[name] ??= [];
  lists[name].push(item);
}

export async function readForm(request: Request): Promise<PostedForm> {
  // With no prototype, an input may be called `constructor` or `__proto__`.
  const form: PostedForm = { steering: new Map(), values: Object.create(null), uploads: Object.create(null) };
  const most = limits.browser.formValues;
  let count = 0;
  for (const [name, value] of await readEntries(request)) {
    if (++count > most) throw new QuireError("LIMIT_EXCEEDED", `The form has more than the limit of ${most} values.`);
    if (typeof value !== "string") {
      const upload = { name: value.name, type: value.type, bytes: value.size, stream: () => value.stream() };
      if (value.name !== "") append(form.uploads, name, upload);
    } else if (isSteering(name)) form.steering.set(name, value);
    // Browsers send each line break as two characters, though they count it as one.
    else append(form.values, name, value.replaceAll("\r\n", "\n"));
  }
  return form;
}

export function commandOf({ steering }: PostedForm): Command | undefined {
  return steering.get(FIELD.command) ?? steering.get(FIELD.defaultCommand);
}

/** The nonce covers what was sent, so a form that is changed and sent again is not mistaken for a repeat. */
export async function submissionOf({ steering, values, uploads }: PostedForm, command: Command): Promise<Submission> {
  const drawn = steering.get(FIELD.nonce) || crypto.randomUUID();
  const nonce = await sha256(JSON.stringify([drawn, command, values, uploads]));
  return { command, values: { ...values }, uploads: { ...uploads }, nonce };
}
