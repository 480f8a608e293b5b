/** Loads another of the isolate's modules, at once. See workers/compute/sandbox/load.ts. */
declare module "isolate:require.js" {
  interface Modules {
    "./function.js": import("../protocol.ts").CodeModule;
    "./dates.js": typeof import("./libraries/dates.ts");
    "./digests.js": typeof import("./libraries/digests.ts");
    "./templates.js": Pick<import("../../../sdk/function-api.ts").Tools, "renderTemplate">;
    "./lodash.js": import("lodash").LoDashStatic;
    "./math.js": import("mathjs").MathJsInstance;
  }
  export default function load<Name extends keyof Modules>(name: Name): Modules[Name];
}
