// Modules that the build makes. See cli/build/.

declare module "quire:app/config" {
  const config: import("../sdk/config.ts").QuireConfig & { workspace: string };
  export default config;
}

/** The file's text, as it is. */
declare module "*?text" {
  const text: string;
  export default text;
}

/** A script or a style sheet for the browser, bundled and minified. */
declare module "*?browser" {
  const text: string;
  export default text;
}

/** A module for a function's isolate, bundled. Imports of `isolate:<name>` are left for it to resolve as `./<name>`. */
declare module "*?isolate" {
  const text: string;
  export default text;
}
