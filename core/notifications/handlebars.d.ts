/** The parser alone, without the compiler and the runtime. */
declare module "handlebars/dist/cjs/handlebars/compiler/base.js" {
  export function parse(template: string): unknown;
}
