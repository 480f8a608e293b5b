import type { JSX } from "hono/jsx/jsx-runtime";
import { Figure } from "../parts/figure.tsx";
import type { NodeProps } from "./index.ts";

export function ImageBlock({ node, screen }: NodeProps<"image">): JSX.Element {
  return <Figure node={node} screen={screen} draw={(url) => <img src={url} alt={node.alt ?? ""} loading="lazy" />} />;
}
