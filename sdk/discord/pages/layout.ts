// A row, and the layout parts of Components V2. A page that uses any of the latter is sent as a V2 message.
import { type ColorResolvable, resolveColor } from "../library/colors.ts";
import { type ComponentJson, Part } from "../wire/protocol.ts";
import { type Drawer, leavesOf, PageComponent, type PageNode } from "./component.ts";

interface Parent {
  children?: PageNode;
}

interface Media {
  /** A web address, or `attachment://<name>` for one of the page's files. */
  url: string;
  description?: string;
  spoiler?: boolean;
}

function mediaJson({ url, description, spoiler }: Media): { media: object; description?: string; spoiler?: boolean } {
  return { media: { url }, description, spoiler };
}

export class PageActionRow extends PageComponent<Parent> {
  /** @internal */
  toComponent(drawer: Drawer): ComponentJson {
    return { type: Part.row, components: drawer.inline(this.props.children) };
  }
}

export class PageContainer extends PageComponent<Parent & { accentColor?: ColorResolvable; spoiler?: boolean }> {
  /** @internal */
  toComponent(drawer: Drawer): ComponentJson {
    const { accentColor, spoiler, children } = this.props;
    const accent_color = accentColor === undefined ? undefined : resolveColor(accentColor);
    return { type: Part.container, accent_color, spoiler, components: drawer.blocks(children) };
  }
}

/** Up to three texts, with a button or a thumbnail beside them. */
export class PageSection extends PageComponent<Parent & { accessory: PageNode }> {
  /** @internal */
  toComponent(drawer: Drawer): ComponentJson {
    const components = drawer.inline(this.props.children);
    return { type: Part.section, components, accessory: drawer.inline(this.props.accessory)[0] };
  }
}

export class PageTextDisplay extends PageComponent<Parent & { content?: string }> {
  /** @internal */
  toComponent(): ComponentJson {
    return { type: Part.text, content: this.props.content ?? leavesOf(this.props.children).join("") };
  }
}

export class PageThumbnail extends PageComponent<Media> {
  /** @internal */
  toComponent(): ComponentJson {
    return { type: Part.thumbnail, ...mediaJson(this.props) };
  }
}

export class PageMediaGallery extends PageComponent<{ items: readonly Media[] }> {
  /** @internal */
  toComponent(): ComponentJson {
    return { type: Part.gallery, items: this.props.items.map(mediaJson) };
  }
}

export class PageFile extends PageComponent<Omit<Media, "description">> {
  /** @internal */
  toComponent(): ComponentJson {
    return { type: Part.file, file: { url: this.props.url }, spoiler: this.props.spoiler };
  }
}

export class PageSeparator extends PageComponent<{ divider?: boolean; spacing?: 1 | 2 }> {
  /** @internal */
  toComponent(): ComponentJson {
    return { type: Part.separator, divider: this.props.divider, spacing: this.props.spacing };
  }
}
