import { watch } from "node:fs";
import { join, relative, resolve, sep } from "node:path";

const SETTLE_MS = 100;

/** Reports saved files, a burst at a time and never while the last burst is still being handled. */
export function watchApp(app: string, state: string, onChange: (paths: string[]) => Promise<void>): void {
  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let handling = Promise.resolve();

  const flush = (): void => {
    const paths = [...changed];
    changed.clear();
    handling = handling.then(() => onChange(paths));
  };
  const watcher = watch(app, { recursive: true }, (_event, path) => {
    if (!path || isNoise(path) || !relative(state, resolve(join(app, path))).startsWith("..")) return;
    changed.add(path);
    clearTimeout(timer);
    timer = setTimeout(flush, SETTLE_MS);
  });
  // A folder that vanishes in the middle of a scan is no reason to stop serving.
  watcher.on("error", () => undefined).unref();
}

/** Editors' scratch files, hidden folders and packages. */
function isNoise(path: string): boolean {
  const isHidden = path.split(sep).some((segment) => segment.startsWith(".") || segment === "node_modules");
  return isHidden || /(~|\.swp|\.tmp|\.tsbuildinfo)$/.test(path);
}
