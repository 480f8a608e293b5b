import type { Plugin } from "esbuild";

export function toolsPlugins(_app: string): Plugin[] {
  return [];
}
