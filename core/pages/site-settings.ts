import * as z from "zod";
import { definition, touchDefinitions } from "../db/definitions.ts";
import { read } from "../db/read.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { nameSchema } from "../slug.ts";
import { themeSchema } from "./theme.ts";

export const themeSettingSchema = z.object({ config: z.strictObject(themeSchema.shape) });

export const navigationSchema = z.object({
  groups: z
    .array(
      z.object({
        label: nameSchema.optional().describe("The group's heading."),
        pages: z.array(nameSchema).max(limits.pages.pagesPerWorkspace).describe("Slugs or ids, in order."),
      }),
    )
    .max(limits.pages.pagesPerWorkspace),
});

interface SiteSettings {
  theme: z.output<typeof themeSettingSchema>;
  navigation: z.output<typeof navigationSchema>;
}

export function getSiteSettings(scope: Scope): Promise<SiteSettings> {
  return definition(scope, "site-settings", async () => {
    const sql = "SELECT name, value FROM site_settings WHERE workspace = ?";
    const rows = await read<{ name: string; value: string }>(scope, sql, [scope.workspace]);
    const stored = Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value)]));
    return { theme: { config: {} }, navigation: { groups: [] }, ...stored };
  });
}

export async function putSiteSetting<Name extends keyof SiteSettings>(
  scope: Scope,
  name: Name,
  value: SiteSettings[Name],
): Promise<SiteSettings[Name]> {
  const { DB } = scope.env;
  const put = DB.prepare("INSERT OR REPLACE INTO site_settings (workspace, name, value) VALUES (?, ?, ?)");
  await DB.batch([put.bind(scope.workspace, name, JSON.stringify(value)), touchDefinitions(scope)]);
  return value;
}
