import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Part } from "../discord/protocol.ts";
import { fieldOf, fieldsOf } from "../discord/reading.ts";
import type { Modal } from "../discord/rules/modal.ts";
import type { OpenModal, WireValue } from "../screen/wire.ts";
import { encodeFile, sendDeed } from "./api.ts";
import { Markdown } from "./markdown/markdown.tsx";
import { ModalField } from "./modal-field.tsx";
import { useSession } from "./session.ts";

async function valuesOf(modal: Modal, form: FormData): Promise<[string, WireValue[]][]> {
  const isGiven = (value: FormDataEntryValue): boolean => (value instanceof File ? value.name : value) !== "";
  const encode = async (value: FormDataEntryValue): Promise<WireValue> =>
    value instanceof File ? encodeFile(value) : value.replaceAll("\r\n", "\n");
  return Promise.all(
    fieldsOf(modal).map(async ({ input: { custom_id } }) => [
      custom_id,
      await Promise.all(form.getAll(`field:${custom_id}`).filter(isGiven).map(encode)),
    ]),
  );
}

export function ModalDialog({ modal, opener, onClose }: OpenModal & { onClose(): void }): VNode {
  const { seat } = useSession();
  const dialog = useRef<HTMLDialogElement>(null);
  const [problem, setProblem] = useState<string | undefined>();
  const [isBusy, setBusy] = useState(false);
  useLayoutEffect(() => dialog.current?.showModal(), []);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    const values = await valuesOf(modal, new FormData(event.target as HTMLFormElement));
    const outcome = await sendDeed(seat, { kind: "submit", opener, values });
    setBusy(false);
    setProblem(outcome.problem);
    if (!outcome.problem) dialog.current?.close();
  }

  return (
    <dialog ref={dialog} class="modal" aria-labelledby="modal-title" onClose={onClose}>
      <form onSubmit={submit}>
        <h2 id="modal-title">{modal.title}</h2>
        {modal.components.map((part) => {
          const field = fieldOf(part);
          if (field) return <ModalField key={part.id} {...field} />;
          return part.type === Part.text && <Markdown key={part.id} text={part.content} />;
        })}
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <div class="actions">
          <button type="button" class="button secondary" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="button primary" aria-busy={isBusy}>
            Submit
          </button>
        </div>
      </form>
    </dialog>
  );
}
