import type { Plugin } from "esbuild";

/** Serves `quire:app/<name>` from generated source, since a Worker cannot list the app's files for itself. */
export function appModule(name: string, app: string, generate: () => string | Promise<string>): Plugin {
  const namespace = `quire-app-${name}`;
  return {
    name: namespace,
    setup(build): void {
      build.onResolve({ filter: new RegExp(`^quire:app/${name}$`) }, () => ({ path: name, namespace }));
      build.onLoad({ filter: /./, namespace }, async () => ({ contents: await generate(), resolveDir: app }));
    },
  };
}
