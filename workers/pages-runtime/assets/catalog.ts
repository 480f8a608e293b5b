import scriptText from "../browser/main.ts?browser";
import stylesText from "../browser/styles/main.css?browser";
import workbenchStylesText from "../browser/styles/workbench.css?browser";
import workbenchScriptText from "../browser/workbench.ts?browser";
import { type Asset, asset } from "./asset.ts";
import iconText from "./icon.svg?text";

/** What every page loads. */
export const script = asset("script", "js", scriptText);
export const styles = asset("styles", "css", stylesText);
export const icon = asset("icon", "svg", iconText);

/** What only a shell that is a workbench loads. */
export const workbenchScript = asset("workbench", "js", workbenchScriptText);
export const workbenchStyles = asset("panes", "css", workbenchStylesText);

/** The scripts of heavy inputs, which only the pages that have one load. */
const EDITORS = {
  code: () => import("../browser/editors/code.ts?browser"),
  "rich-text": () => import("../browser/editors/rich-text.ts?browser"),
  spreadsheet: () => import("../browser/editors/spreadsheet.ts?browser"),
};

export type Editor = keyof typeof EDITORS;

const byName = new Map<string, Asset>(
  Object.entries({ script, styles, icon, workbench: workbenchScript, panes: workbenchStyles }),
);

export async function editorScript(name: Editor): Promise<Asset> {
  const found = byName.get(name) ?? asset(name, "js", (await EDITORS[name]()).default);
  byName.set(name, found);
  return found;
}

export async function findAsset(name: string): Promise<Asset | undefined> {
  return Object.hasOwn(EDITORS, name) ? editorScript(name as Editor) : byName.get(name);
}
