import type { Collection, Property } from "../../collections/index.ts";
import type { JsonObject } from "../../json.ts";
import type { PageType } from "../page-schema.ts";
import { humanize } from "../sources/fields.ts";

const MOST_COLUMNS = 7;
const MONEY = /total|amount|price|cost|revenue/i;

/** A good first definition for a type of page, from what the collection declares. */
export function defaultDefinition(pageType: PageType, collection: Collection): JsonObject {
  return { sections: SECTIONS[pageType](collection), theme: { inherit: true } };
}

const SECTIONS: Record<PageType, (collection: Collection) => JsonObject[]> = {
  list(collection) {
    const fields = readable(collection)
      .filter(fitsInCell)
      .slice(0, MOST_COLUMNS)
      .map(({ name }) => name);
    const config: JsonObject = fields.length > 0 ? { fields: [...fields, "createdAt"] } : {};
    return [
      section("records", [{ id: "table", blockType: "data-table", dataSource: { ...sourceOf(collection), config } }]),
    ];
  },

  detail(collection) {
    const dataSource = { ...sourceOf(collection), mode: "single", variables: { id: { source: "url", param: "id" } } };
    return [section("record", [{ id: "fields", blockType: "field-display", dataSource }])];
  },

  form(collection) {
    const actions = [{ id: "create", type: "create-record", label: "Create", targetRef: collection.recordSlug }];
    return [section("form", [{ id: "form", blockType: "field-group", dataSource: sourceOf(collection), actions }])];
  },

  dashboard(collection) {
    const properties = readable(collection);
    const numbers = properties.filter(({ type }) => type === "number");
    const amount = numbers.find(({ name }) => MONEY.test(name)) ?? numbers[0];
    const category =
      properties.find((one) => one.enum || one.name === "status") ?? properties.find(({ type }) => type === "boolean");
    // Imported records are all created at once, so a date of their own says more.
    const dated = properties.find(({ type }) => type === "date" || type === "datetime");
    const dateField = dated?.name ?? "createdAt";
    const trend = { enabled: true, dateField };
    const block = (id: string, blockType: string, title: string, config: JsonObject): JsonObject => ({
      id,
      blockType,
      title,
      dataSource: sourceOf(collection),
      config,
    });

    const metrics = [block("count", "metric-card", collection.name, { aggregation: "count", trend })];
    if (amount) {
      const figure = { valueField: amount.name, format: amount.format === "currency" ? "currency" : "number" };
      const label = labelOf(amount).toLowerCase();
      metrics.push(
        block("sum", "metric-card", `Sum of ${label}`, { ...figure, aggregation: "sum", trend }),
        block("average", "metric-card", `Average ${label}`, { ...figure, aggregation: "average" }),
      );
    }
    const charts = [
      block("added", "chart", dated ? `${labelOf(dated)}, by week` : "Added each week", {
        chartType: "area",
        groupBy: dateField,
        bucket: "week",
      }),
    ];
    if (category) {
      charts.push(
        block("split", "chart", `By ${labelOf(category).toLowerCase()}`, { chartType: "bar", groupBy: category.name }),
      );
    }
    const filters = properties.filter((one) => one.enum || one === category).map(({ name }) => name);
    return [
      section("filters", [
        { id: "filters", blockType: "filter-bar", dataSource: sourceOf(collection), config: { dateField, filters } },
      ]),
      { ...section("metrics", metrics), kind: "metrics", layout: "metric-strip" },
      { ...section("charts", charts), layout: charts.length > 1 ? "two-column" : "single-column" },
      section("latest", [block("latest", "activity-feed", "Latest", { timestampField: dateField })]),
    ];
  },
};

function section(id: string, blocks: JsonObject[]): JsonObject {
  return { id, kind: "content", layout: "single-column", blocks };
}

function sourceOf({ recordSlug }: Collection): JsonObject {
  return { type: "structure", ref: recordSlug };
}

function readable({ properties }: Collection): Property[] {
  return properties.filter(({ isSecret, renderAs }) => !isSecret && renderAs !== "secret");
}

function fitsInCell({ type, renderAs }: Property): boolean {
  return type !== "object" && (renderAs === undefined || renderAs === "color");
}

function labelOf({ label, name }: Property): string {
  return label ?? humanize(name);
}
