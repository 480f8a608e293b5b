import type { Plugin } from "esbuild";
import { inPackage } from "../paths.ts";

/** Points `quire` and its subpaths at this copy of Quire, so an app needs no `node_modules` and never gets two. */
export const sdkPlugin: Plugin = {
  name: "quire-sdk",
  setup(build): void {
    build.onResolve({ filter: /^quire(\/(discord|tools))?$/ }, ({ path }) => ({
      path: inPackage("sdk", path.slice("quire".length), "index.ts"),
    }));
  },
};
