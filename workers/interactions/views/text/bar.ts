import { limits } from "../../../../core/limits/index.ts";

/** A share from 0 to 1 as a bar. It is code, so that bars line up in any font. */
export function bar(share: number): string {
  const cells = limits.views.barLength;
  const filled = share > 0 ? Math.max(1, Math.round(Math.min(share, 1) * cells)) : 0;
  return `\`${"█".repeat(filled)}${"░".repeat(cells - filled)}\``;
}
