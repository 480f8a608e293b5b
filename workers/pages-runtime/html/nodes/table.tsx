import type { JSX } from "hono/jsx/jsx-runtime";
import { Block } from "../parts/block.tsx";
import { Table } from "../parts/table.tsx";
import type { NodeProps } from "./index.ts";

export function TableBlock({ node, screen }: NodeProps<"table">): JSX.Element {
  return (
    <Block node={node} screen={screen}>
      <Table table={node} screen={screen} />
    </Block>
  );
}
