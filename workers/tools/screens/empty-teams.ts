import config from "quire:app/config";
import { didYouMean } from "../../../core/suggest.ts";
import { rolesInUse } from "../../../core/tools/teams.ts";
import type { NoticeNode } from "../../../core/view/nodes.ts";
import { ADMIN_ROLE } from "../../../core/viewer.ts";
import type { Site } from "../site.ts";
import { entriesOf } from "../trees/entries.ts";

/** Warns of each team that a rule names and that nobody is in. It opens nothing, and is most likely misspelt. */
export async function emptyTeamNotices({ scope, tree }: Site): Promise<NoticeNode[]> {
  const named = entriesOf(tree).flatMap(({ route, policy }) =>
    policy.accessMode === "role-gated" ? (policy.requiredRoles ?? []).map((team) => ({ team, route })) : [],
  );
  const given = [ADMIN_ROLE, ...Object.values(config.discord?.roles ?? {}).flat()];
  const unsure = named.filter(({ team }) => !given.includes(team));
  if (unsure.length === 0) return [];

  const known = [...given, ...(await rolesInUse(scope))];
  const empty = Map.groupBy(
    unsure.filter(({ team }) => !known.includes(team)),
    ({ team }) => team,
  );
  return [...empty].map(([team, [first]], index) => ({
    type: "notice",
    id: `team${index}`,
    level: "warning",
    message: `"${first?.route}" is open to the team "${team}", but no user has that role.${didYouMean(team, known)}`,
  }));
}
