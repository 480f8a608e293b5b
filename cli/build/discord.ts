import type { Plugin } from "esbuild";

export function discordPlugins(_app: string): Plugin[] {
  return [];
}
