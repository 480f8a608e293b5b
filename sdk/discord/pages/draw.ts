import { sha256 } from "@noble/hashes/sha2.js";
import { checkMessage } from "../wire/check-message.ts";
import { hasFlag, type MessageOptions, type Outgoing, toOutgoing } from "../wire/message.ts";
import { type ComponentJson, type Encodable, encode, Flag, isSelect, Part } from "../wire/protocol.ts";
import { type Drawer, leavesOf, PageComponent, type PageNode } from "./component.ts";
import { type ControlProps, PageControl } from "./controls.ts";
import { formatCustomId } from "./custom-id.ts";
import { classOf, type Page, type RenderedPage } from "./page.ts";

/** A name goes into a custom id as it is if it is short and plain, and as a digest if not. */
const PLAIN_NAME = /^[\w$:/-]{1,32}$/;

export interface Control {
  props: ControlProps<never>;
  json: ComponentJson;
}

/** One render of a page, checked against Discord's limits. */
export interface Drawing {
  message: Outgoing;
  controls: Map<string, Control>;
  /** The same for two renders that look the same. */
  fingerprint: string;
  isLayout: boolean;
}

export interface DrawOptions {
  /** A message that has used Components V2 can never go back. */
  mustBeLayout?: boolean;
  fileBytes?: number;
}

export async function draw(page: Page, { mustBeLayout, fileBytes }: DrawOptions = {}): Promise<Drawing> {
  const owner = `Page "${classOf(page).pageId}"`;
  const rendered: RenderedPage | undefined = await page.render();
  if (typeof rendered !== "object" || rendered === null) throw new Error(`${owner}: render() must return a message.`);

  const drawer = new PageDrawer(page);
  const options = { ...rendered, components: drawer.blocks(rendered.components) };
  const message = await toOutgoing(mustBeLayout ? asLayout(options) : options);
  checkMessage(owner, message, { fileBytes });
  const isLayout = hasFlag(message.body, Flag.componentsV2);
  return { message, controls: drawer.controls, fingerprint: fingerprintOf(message), isLayout };
}

/** Gives a drawing's controls their custom ids. */
export function address({ controls }: Drawing, instance: string, revision: number): void {
  for (const [control, { json }] of controls) json.custom_id = formatCustomId({ instance, revision, control });
}

function asLayout({ content, components = [], ...rest }: MessageOptions): MessageOptions {
  const text = content ? [{ type: Part.text, content }] : [];
  return { ...rest, components: [...text, ...components], flags: [rest.flags ?? 0, Flag.componentsV2].flat() };
}

function digest(data: string | Uint8Array): string {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return sha256(bytes).subarray(0, 12).toHex();
}

// An embed's timestamp is left out, since it is so often the time of the render.
function fingerprintOf({ body, files }: Outgoing): string {
  const embeds = body.embeds?.map((embed) => ({ ...embed, timestamp: undefined }));
  const uploads = files.map(({ name, bytes }) => [name, digest(bytes)]);
  return digest(JSON.stringify([body.content ?? "", embeds ?? [], body.components, uploads]));
}

class PageDrawer implements Drawer {
  readonly controls = new Map<string, Control>();
  readonly #page: Page;

  constructor(page: Page) {
    this.#page = page;
  }

  inline(node: PageNode): ComponentJson[] {
    return leavesOf(node).map((leaf) => this.#draw(leaf));
  }

  blocks(node: PageNode): ComponentJson[] {
    const blocks: ComponentJson[] = [];
    let row: ComponentJson[] | undefined;
    for (const child of Array.isArray(node) ? node : [node]) {
      if (Array.isArray(child)) {
        blocks.push(...this.blocks(child));
        row = undefined;
        continue;
      }
      for (const json of this.inline(child)) {
        const belongsInRow = json.type === Part.button || isSelect(json);
        if (belongsInRow && row) row.push(json);
        else {
          row = belongsInRow ? [json] : undefined;
          blocks.push(row ? { type: Part.row, components: row } : json);
        }
      }
    }
    return blocks.filter(({ type, components }) => type !== Part.row || components?.length);
  }

  #draw(leaf: PageNode): ComponentJson {
    if (typeof leaf !== "object") return { type: Part.text, content: String(leaf) };
    if (!(leaf instanceof PageComponent)) return encode(leaf as Encodable<ComponentJson>);
    const json = leaf.toComponent(this);
    if (leaf instanceof PageControl) {
      json.custom_id = this.#identify(leaf.props);
      this.controls.set(json.custom_id, { props: leaf.props, json });
    }
    return json;
  }

  #identify({ key, handler }: ControlProps<never>): string {
    if (typeof handler !== "function")
      throw new Error(`Page "${classOf(this.#page).pageId}": a control has no handler.`);
    const name = key === undefined ? methodName(this.#page, handler) : String(key);
    if (name === undefined) return `p.${this.controls.size}`;
    const short = PLAIN_NAME.test(name) ? name : digest(name);
    if (key !== undefined) return `k.${short}`;
    let control = `m.${short}`;
    for (let use = 2; this.controls.has(control); use++) control = `m.${short}.${use}`;
    return control;
  }
}

/** The page's method or field that this handler is. One that `render` binds counts only if no argument is bound. */
function methodName(page: Page, handler: (interaction: never) => unknown): string | undefined {
  const name = handler.name.replace(/^(bound )+/, "");
  const method: unknown = Reflect.get(page, name);
  if (method === handler) return name;
  const field = Object.entries(page).find(([, value]) => value === handler)?.[0];
  if (field) return field;
  const isPlainlyBound = handler.name !== name && typeof method === "function" && method.length === handler.length;
  return isPlainlyBound && handler.length > 0 ? name : undefined;
}
