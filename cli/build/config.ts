import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";
import { appModule } from "./virtual-module.ts";

export function configPlugin(app: string): Plugin {
  return appModule("config", app, () => {
    const file = join(app, "quire.config.ts");
    const source = existsSync(file) ? `import config from ${JSON.stringify(file)};` : "const config = {};";
    return `${source} export default { ...config, workspace: config.workspace ?? "main" };`;
  });
}
