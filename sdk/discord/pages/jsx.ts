import { PageComponent, type PageNode } from "./component.ts";

type Tag = (new (props: never) => PageComponent<unknown>) | ((props: never) => PageNode);

/** The TSX factory. A tag is a component class or a function of props; `null` is a fragment. */
export function createInteractable(tag: Tag | null, props: object | null, ...children: PageNode[]): PageNode {
  if (tag === null) return children;
  const all =
    children.length === 0 ? { ...props } : { ...props, children: children.length > 1 ? children : children[0] };
  if (tag.prototype instanceof PageComponent) return Reflect.construct(tag, [all]);
  return Reflect.apply(tag, undefined, [all]);
}

export declare namespace createInteractable {
  namespace JSX {
    type Element = PageNode;
    type ElementType = Tag;
    interface ElementAttributesProperty {
      props: unknown;
    }
    interface ElementChildrenAttribute {
      children: unknown;
    }
  }
}
