import { limits } from "../../../core/limits/index.ts";
import { slugFrom } from "../../../core/slug.ts";

/** The name, with a number after it if its slug is taken. */
export function freeName(name: string, takenSlugs: readonly string[]): string {
  // A slug is cut at its limit, and the number must not be.
  const stem = name.slice(0, limits.request.slugLength / 2);
  let free = name;
  for (let count = 2; takenSlugs.includes(slugFrom(free)); count++) free = `${stem} ${count}`;
  return free;
}
