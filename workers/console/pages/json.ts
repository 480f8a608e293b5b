import { invalid, QuireError } from "../../../core/errors.ts";
import type { JsonObject } from "../../../core/json.ts";
import { checkOutline } from "../../../core/pages/definition/outline.ts";
import { validateDefinition } from "../../../core/pages/publish.ts";
import type { View } from "../../../core/view/view.ts";
import { form, typedValue } from "../kit/form.ts";
import type { Done, Ui } from "../kit/ui.ts";
import { jsonSettings } from "../settings/index.ts";
import type { Settings } from "../settings/setting.ts";
import { type Draft, openDraft, previewOf, saveDraft } from "./draft.ts";
import { framed } from "./frame.ts";
import { errorNotices, warningNotices } from "./publish.ts";

const FORM = "json";

/** Reads only what has the outline of a page, which is all that a preview or a draft needs. */
function definitionSettings({ definition }: Draft): Settings {
  const { inputs, read } = jsonSettings("definition", definition, { lines: 24 });
  return {
    inputs,
    read(values) {
      const value = read(values);
      try {
        checkOutline(value.definition);
        return value;
      } catch (error) {
        if (!(error instanceof QuireError)) throw error;
        throw invalid({ field: "definition", message: `is not a page: ${error.message}` });
      }
    },
  };
}

export async function json(ui: Ui, ref: string): Promise<View> {
  const draft = await openDraft(ui, ref);
  const settings = definitionSettings(draft);
  const definition = (typedValue(ui, FORM, settings)?.definition ?? draft.definition) as Draft["definition"];
  const { errors, warnings } = await validateDefinition(ui.scope, draft.page, definition);
  async function run(value: JsonObject): Promise<Done> {
    return { message: (await saveDraft(ui, draft, value.definition)).message };
  }
  const editor = form(ui, {
    id: FORM,
    live: true,
    settings,
    basis: draft.version?.number,
    notes: [...errorNotices(errors), ...warningNotices(warnings.filter(({ code }) => !code.startsWith("PUBLIC")))],
    submit: [{ label: "Save", run }],
  });
  return { ...(await framed(ui, draft, "JSON", [editor])), preview: await previewOf(ui, { ...draft, definition }) };
}
