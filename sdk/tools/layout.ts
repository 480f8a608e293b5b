import type { MetadataItem } from "./displays/metadata.ts";
import type { DisplayIOPromise } from "./io-promises.ts";
import type { Lazy } from "./parts/lazy.ts";
import type { Button } from "./parts/links.ts";

export interface LayoutConfig {
  /** The page's name unless given. */
  title?: Lazy<string>;
  description?: Lazy<string>;
  menuItems?: readonly Button[];
  /** Figures shown as cards above the children. */
  metadata?: readonly MetadataItem[];
  /** `io.display` calls, not awaited. */
  children?: readonly DisplayIOPromise[];
}

/** What a page's handler returns. */
export class Layout {
  /** The older name of `Layout`. */
  static readonly Basic: typeof Layout = Layout;

  title: LayoutConfig["title"];
  description: LayoutConfig["description"];
  menuItems: LayoutConfig["menuItems"];
  metadata: LayoutConfig["metadata"];
  children: LayoutConfig["children"];

  constructor(config: LayoutConfig = {}) {
    this.title = config.title;
    this.description = config.description;
    this.menuItems = config.menuItems;
    this.metadata = config.metadata;
    this.children = config.children;
  }
}
