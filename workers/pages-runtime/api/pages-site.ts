import {
  getSiteSettings,
  navigationSchema,
  putSiteSetting,
  themeSettingSchema,
} from "../../../core/pages/site-settings.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";

export const siteRoutes: ApiRoute[] = [
  route({
    method: "GET",
    path: "/pages/theme",
    summary: "Get the workspace's theme",
    answer: themeSettingSchema,
    handle: async ({ scope }) => (await getSiteSettings(scope)).theme,
  }),
  route({
    method: "PUT",
    path: "/pages/theme",
    summary: "Replace the workspace's theme",
    body: themeSettingSchema,
    answer: themeSettingSchema,
    handle: ({ scope, body }) => putSiteSetting(scope, "theme", body),
  }),
  route({
    method: "GET",
    path: "/pages/navigation",
    summary: "Get the sidebar's groups and order",
    answer: navigationSchema,
    handle: async ({ scope }) => (await getSiteSettings(scope)).navigation,
  }),
  route({
    method: "PUT",
    path: "/pages/navigation",
    summary: "Replace the sidebar's groups and order",
    body: navigationSchema,
    answer: navigationSchema,
    handle: ({ scope, body }) => putSiteSetting(scope, "navigation", body),
  }),
];
