import type { JsonObject } from "../../../core/json.ts";
import { getSiteSettings, putSiteSetting } from "../../../core/pages/site-settings.ts";
import { themeSchema } from "../../../core/pages/theme.ts";
import { validate } from "../../../core/validate.ts";
import type { View } from "../../../core/view/view.ts";
import { form, typedValue } from "../kit/form.ts";
import { column } from "../kit/layout.ts";
import { screens } from "../kit/screens.ts";
import { at, type Done, link, type Ui } from "../kit/ui.ts";
import { hinted } from "../settings/index.ts";

const FORM = "theme";
const description = "How this workspace's pages, tools and console look.";

const SAMPLE: View = {
  title: "A sample page",
  sections: column(
    { type: "heading", id: "buttons", actions: [link("A main button", { type: "params", set: {} }, "primary")] },
    {
      type: "chart",
      id: "chart",
      title: "Sample figures",
      chart: "bar",
      categoryLabel: "Quarter",
      categories: ["Q1", "Q2", "Q3", "Q4"],
      series: [
        { label: "Primary", values: [4, 7, 6, 9] },
        { label: "Accent", values: [3, 4, 5, 6] },
      ],
    },
  ),
};

async function draw(ui: Ui): Promise<View> {
  const { config } = (await getSiteSettings(ui.scope)).theme;
  const settings = hinted(themeSchema, config, {
    primaryColor: { label: "Primary colour", format: "color" },
    accentColor: { label: "Accent colour", format: "color" },
    logoUrl: { label: "Logo", placeholder: "https://example.com/logo.png" },
    fontFamily: { label: "Font", placeholder: "Inter, sans-serif" },
  });
  async function run(value: JsonObject): Promise<Done> {
    await putSiteSetting(ui.scope, "theme", { config: validate(themeSchema, value) });
    // Staying here would update the view alone, and leave the shell around it in the old theme.
    return { message: "Theme saved.", goTo: at(ui, "") };
  }
  return {
    title: "Theme",
    description,
    sections: column(form(ui, { id: FORM, live: true, settings, basis: config, submit: [{ label: "Save", run }] })),
    preview: { view: SAMPLE, theme: themeSchema.safeParse(typedValue(ui, FORM, settings)).data ?? config },
  };
}

export const theme = screens({ name: "Theme", description }, { "": draw });
