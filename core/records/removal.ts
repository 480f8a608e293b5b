import type { Collection } from "../collections/collection.ts";
import { listCollections } from "../collections/load.ts";
import type { Property } from "../collections/property.ts";
import { guard } from "../db/guard.ts";
import { listOf, type Sql, sql } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import { own } from "../json.ts";
import { limits } from "../limits/index.ts";
import { fieldOf, IS_UNEXPIRED, undeletedIn } from "../queries/fields.ts";
import type { Scope } from "../scope.ts";
import { type Change, nextVersion, type Plan } from "./change.ts";
import { selectEntries } from "./entries.ts";
import { idsIn } from "./json.ts";
import { restricts } from "./links.ts";
import type { Entry } from "./record.ts";

type How = "soft" | "hard" | "expiry";

interface Referrers {
  property: Property;
  /** Picks the live records that refer to a removed one through the property. */
  condition: Sql;
}

export function removal(scope: Scope, before: Entry, how: How): Change {
  const archived = { status: "archived" as const, deletedAt: new Date().toISOString() };
  const after = nextVersion(scope, before, how === "expiry" ? "expired" : "deleted", archived);
  return { before, after, erases: how === "hard" };
}

/** Deletes these records, and does what the references to them say. Expiry is held up by none of them. */
export async function planRemoval(scope: Scope, entries: readonly Entry[], how: How): Promise<Plan> {
  const collections = await listCollections(scope);
  const removed = new Map(entries.map((entry) => [entry.record.id, removal(scope, entry, how)]));
  const survivors: { entry: Entry; property: Property }[] = [];
  const guards: Sql[] = [];

  let wave = entries.filter(({ record }) => record.deletedAt === null);
  while (wave.length > 0) {
    const groups = referrersOf(collections, wave).filter(({ property }) => how !== "expiry" || !restricts(property));
    const most = limits.data.cascadeRecords + entries.length + 1;
    const found = await Promise.all(groups.map(({ condition }) => selectEntries(scope, condition, most)));
    wave = [];
    for (const [index, { property, condition }] of groups.entries()) {
      guards.push(guard(sql`NOT EXISTS (SELECT 1 FROM records WHERE ${condition})`));
      for (const entry of found[index]?.filter(({ record }) => !removed.has(record.id)) ?? []) {
        if (property.onDelete !== "cascade") {
          survivors.push({ entry, property });
          continue;
        }
        removed.set(entry.record.id, { ...removal(scope, entry, how === "hard" ? how : "soft"), isConsequence: true });
        wave.push(entry);
      }
    }
    const touched = new Set([...removed.keys(), ...survivors.map(({ entry }) => entry.record.id)]);
    if (touched.size >= most) {
      refuseIfRestricted(survivors);
      const message = `Delete rules would reach more than the limit of ${limits.data.cascadeRecords} records.`;
      throw new QuireError("LIMIT_EXCEEDED", `${message} Delete or change some of those first.`);
    }
  }

  // A record that is itself removed further down the cascade stands in nobody's way.
  const staying = survivors.filter(({ entry }) => !removed.has(entry.record.id));
  refuseIfRestricted(staying);
  const unlinked = new Map<string, Change>();
  for (const { entry, property } of staying) {
    const data = unlinked.get(entry.record.id)?.after.record.data ?? entry.record.data;
    const rest = property.isArray ? idsIn(own(data, property.name)).filter((id) => !removed.has(id)) : null;
    const after = nextVersion(scope, entry, "updated", { data: { ...data, [property.name]: rest } });
    unlinked.set(entry.record.id, { before: entry, after, isConsequence: true });
  }
  return { changes: [...removed.values(), ...unlinked.values()], guards };
}

/** Nothing can hold up an expiry, so a record that `restrict` protects may not be given one. Returns guards. */
export async function checkNewExpiries(scope: Scope, changes: readonly Change[]): Promise<Sql[]> {
  const live = changes.filter(({ after }) => after.record.status === "active");
  const doomed = live
    .filter(({ before, after }) => before?.record.expiresAt === null && after.record.expiresAt !== null)
    .map(({ after }) => after);
  if (doomed.length === 0) return [];

  const ids = new Set(doomed.map(({ record }) => record.id));
  const groups = referrersOf(await listCollections(scope), doomed).filter(({ property }) => restricts(property));
  const stored = await Promise.all(
    groups.map(({ condition }) => selectEntries(scope, condition, limits.data.examples)),
  );
  const referrers = groups.flatMap(({ property }, index) => {
    const refers = ({ collection, record }: Entry): boolean =>
      collection.properties.includes(property) && idsIn(own(record.data, property.name)).some((id) => ids.has(id));
    const entries = [...(stored[index] ?? []), ...live.map(({ after }) => after).filter(refers)];
    return entries.map((entry) => ({ entry, property }));
  });
  refuseIfRestricted(referrers, "be set to expire");
  return groups.map(({ condition }) => guard(sql`NOT EXISTS (SELECT 1 FROM records WHERE ${condition})`));
}

function referrersOf(collections: readonly Collection[], targets: readonly Entry[]): Referrers[] {
  const bySlug = Map.groupBy(targets, ({ collection }) => collection.recordSlug);
  return collections.flatMap((collection) =>
    collection.properties.flatMap((property) => {
      const ids = bySlug.get(property.target ?? "")?.map(({ record }) => record.id);
      if (!ids) return [];
      const { value } = fieldOf(property);
      const refers = property.isArray
        ? sql`EXISTS (SELECT 1 FROM json_each(${value}) AS item WHERE item.value IN ${listOf(ids)})`
        : sql`${value} IN ${listOf(ids)}`;
      return [{ property, condition: sql`${undeletedIn(collection)} AND ${IS_UNEXPIRED} AND ${refers}` }];
    }),
  );
}

function refuseIfRestricted(referrers: readonly { entry: Entry; property: Property }[], deed = "be deleted"): void {
  const blocking = referrers.filter(({ property }) => restricts(property));
  const [first] = blocking;
  if (!first) return;
  const details = blocking.slice(0, limits.data.examples).map(({ entry, property }) => ({
    field: `${entry.collection.recordSlug}.${property.name}`,
    message: `record ${entry.record.id} refers to it`,
  }));
  const holder = `records of "${first.entry.collection.recordSlug}" refer to it in "${first.property.name}"`;
  throw new QuireError("CONFLICT", `It cannot ${deed} while ${holder}. Delete or change those first.`, { details });
}
