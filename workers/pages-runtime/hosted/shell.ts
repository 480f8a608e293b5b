import { loadShell as loadPagesShell } from "../../../core/pages/shell.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Shell } from "../../../core/view/shell.ts";
import { toolNavigation } from "../../tools/navigation.ts";

/** The shell that pages and tools share: the pages' navigation, then the tools'. */
export async function loadShell(scope: Scope): Promise<Shell> {
  const [shell, tools] = await Promise.all([loadPagesShell(scope), toolNavigation(scope)]);
  return { ...shell, navigation: [...shell.navigation, ...tools] };
}
