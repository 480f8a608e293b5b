import type { View } from "../../../core/view/view.ts";
import { column } from "../kit/layout.ts";
import { collectionOptions } from "../kit/options.ts";
import { screens } from "../kit/screens.ts";
import type { Ui } from "../kit/ui.ts";
import { review } from "./review.ts";
import { uploadForm } from "./upload.ts";

const description = "Make a collection from a CSV file, or add its rows to one. You see a preview first.";

async function choose(ui: Ui): Promise<View> {
  const upload = uploadForm(ui, {}, await collectionOptions(ui.scope));
  return { title: "Import", description, sections: column(upload) };
}

export const csvImport = screens({ name: "Import", description }, { "": choose, "*": review });
