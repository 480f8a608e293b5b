// Never run: the type checker is the test. The options that `IO` declares must be those that its components check.
import type { IO } from "quire/tools";
import type * as z from "zod";
import type { COMPONENTS } from "../../../../sdk/tools/components.ts";

type Keys<Options> = Options extends object ? keyof Options & string : never;
type Declared<Method> = Method extends (label: string, options: infer Options) => unknown ? Keys<Options> : never;
type Checked<Component> = Component extends { options: infer Schema } ? Keys<z.input<Schema>> : never;
type Difference<Left, Right> = Exclude<Left, Right> | Exclude<Right, Left>;

type Mismatches<Methods extends Record<keyof Components, unknown>, Components> = {
  [Name in keyof Components & string]: `${Name}.${Difference<Declared<Methods[Name]>, Checked<Components[Name]>>}`;
}[keyof Components & string];

type None<Found extends never> = Found;
type All = typeof COMPONENTS;

export type Agreement = None<
  | Mismatches<IO, All["io"]>
  | Mismatches<IO["input"], All["input"]>
  | Mismatches<IO["select"], All["select"]>
  | Mismatches<IO["display"], Omit<All["display"], "markdown">>
  | Mismatches<IO["experimental"], All["experimental"]>
>;
