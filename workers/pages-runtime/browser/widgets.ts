import { all } from "./dom.ts";
import { mountPicker } from "./picker.ts";

/** Builds a richer control inside `host`, over the plain one that the server drew there. */
type Mount<Options = never> = (host: HTMLElement, options: Options) => void;

/** The HTML that each widget was built from. */
const sources = new WeakMap<Element, string>();

export function isBuiltFrom(widget: Element, drawn: Element | null): boolean {
  return sources.get(widget) === drawn?.outerHTML;
}

async function mount(host: HTMLElement): Promise<void> {
  sources.set(host, host.outerHTML);
  const { widget = "", options = "{}" } = host.dataset;
  const build: Mount<unknown> = widget === "picker" ? mountPicker : (await import(widget)).default;
  build(host, JSON.parse(options));
}

export function mountWidgets(): void {
  for (const host of all("[data-widget]")) if (!sources.has(host)) void mount(host);
}
