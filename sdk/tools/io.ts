import { didYouMean } from "../../core/suggest.ts";
import type { Component } from "./component.ts";
import { COMPONENTS } from "./components.ts";
import { IntervalError } from "./errors.ts";
import { IOCall } from "./io-call.ts";
import type { IO } from "./io-types.ts";

/** Names that `await`, `JSON.stringify` and loggers try on any object. */
const PROBED = ["then", "toJSON", "inspect"];

/** Reading a member that is not there throws, where calling it would only say "is not a function". */
function spellChecked(path: string, members: object): object {
  return new Proxy(members, {
    get(target, name): unknown {
      if (typeof name === "symbol" || name in target || PROBED.includes(name)) return Reflect.get(target, name);
      const names = Object.keys(target);
      throw new IntervalError(
        `${path}.${name} does not exist.${didYouMean(name, names) || ` Use ${names.join(", ")}.`}`,
      );
    },
  });
}

function methodsOf(path: string, components: Record<string, Component>): object {
  const methods = Object.entries(components).map(([name, component]) => [
    name,
    (label: unknown, options: unknown): IOCall => IOCall.of(`${path}.${name}`, component, label, options),
  ]);
  return Object.fromEntries(methods);
}

function build(): object {
  const { io: direct, ...families } = COMPONENTS;
  const nested = Object.entries(families).map(([name, components]) => [
    name,
    spellChecked(`io.${name}`, methodsOf(`io.${name}`, components)),
  ]);
  return spellChecked("io", { ...methodsOf("io", direct), ...Object.fromEntries(nested), group: IOCall.group });
}

/** Asks and shows things in the run or page that is being handled. It is also an action handler's first argument. */
export const io = build() as IO;
