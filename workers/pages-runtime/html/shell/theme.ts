import { type Colord, colord, extend } from "colord";
import a11y from "colord/plugins/a11y";
import names from "colord/plugins/names";
import type { Theme } from "../../../../core/view/shell.ts";

extend([a11y, names]);

/** A little over the 4.5 that WCAG asks of text, to allow for rounding. */
const TEXT_CONTRAST = 4.7;
const SHAPE_CONTRAST = 3;
const LIGHTNESS_STEP = 0.02;
/** The backgrounds, tinted ones included, on which text has the least contrast in each scheme. */
const HARDEST_BACKGROUNDS = { light: colord("#e4e4e8"), dark: colord("#34353b") };
const MOST_REMEMBERED = 200;

function opaque(color: string | undefined): Colord | undefined {
  const parsed = colord(color?.trim() ?? "");
  return parsed.isValid() ? parsed.alpha(1) : undefined;
}

function standingOut(color: Colord, background: Colord, contrast: number): string {
  const step = background.isDark() ? LIGHTNESS_STEP : -LIGHTNESS_STEP;
  let shade = color;
  for (let steps = 1; shade.contrast(background) < contrast; steps++) shade = color.lighten(step * steps);
  return shade.toHex();
}

/** The nearest shade that has this contrast, for light and for dark. */
function inBothSchemes(color: Colord, contrast: number): string {
  const { light, dark } = HARDEST_BACKGROUNDS;
  return `light-dark(${standingOut(color, light, contrast)},${standingOut(color, dark, contrast)})`;
}

function declarations({ primaryColor, accentColor, fontFamily }: Theme): string[] {
  const [primary, accent] = [opaque(primaryColor), opaque(accentColor)];
  const families = (fontFamily ?? "").split(",").map((name) => name.replace(/["']/g, "").trim());
  const fonts = families.filter((name) => /^[\p{L}\p{N} _-]+$/u.test(name));
  const quoted = fonts.map((name) => (/^[a-z-]+$/.test(name) ? name : `"${name}"`));
  return [
    primary && `--primary:${primary.toHex()}`,
    primary && `--on-primary:${primary.contrast("#fff") >= 4.5 ? "#fff" : "#000"}`,
    primary && `--link:${inBothSchemes(primary, TEXT_CONTRAST)}`,
    primary && `--series-0:${inBothSchemes(primary, SHAPE_CONTRAST)}`,
    accent && `--accent:${accent.toHex()}`,
    accent && `--series-1:${inBothSchemes(accent, SHAPE_CONTRAST)}`,
    quoted.length > 0 && `--font:${quoted.join(",")},system-ui,sans-serif`,
  ].filter((declaration) => typeof declaration === "string");
}

const remembered = new Map<string, string>();

/** A theme as CSS variables. Each is rebuilt from its parsed value, and one that does not parse is left out. */
export function themeStyle(theme: Theme): string | undefined {
  const key = JSON.stringify(theme);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (!remembered.has(key)) remembered.set(key, declarations(theme).join(";"));
  return remembered.get(key) || undefined;
}
