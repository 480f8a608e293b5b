import { type CellReader, tidy } from "./reading.ts";

const YES = "true t yes y 1 1.0 on x checked ✓ ✔ ☑ ✅ wahr ja j vrai oui verdadero sí si sì vero verdadeiro sim waar";
const NO = "false f no n 0 0.0 off unchecked ✗ ✘ ☐ ❌ falsch nein faux non falso não nao onwaar nee nej";

const FLAGS = new Map([
  ...YES.split(" ").map((word) => [word, true] as const),
  ...NO.split(" ").map((word) => [word, false] as const),
]);

export const readBoolean: CellReader = (text) => {
  const value = FLAGS.get(tidy(text).toLowerCase().normalize());
  return value === undefined ? { problem: "is not true or false, yes or no, 1 or 0" } : { value };
};
