import * as z from "zod";
import type { LinkAction, Params, Target } from "../../../core/view/actions.ts";
import type { Place } from "../component.ts";
import { textOf } from "./values.ts";

export type LinkParams = Record<string, unknown>;

/** A route by its full slug, or any address. `action` is the older name of `route`. */
export type Link = { route: string; params?: LinkParams } | { action: string; params?: LinkParams } | { url: string };

export type ButtonTheme = "primary" | "secondary" | "danger";

export type Button = { label: string; theme?: ButtonTheme | "default" } & (
  | (Link & { disabled?: boolean })
  | { disabled: true }
);

export type MenuItem = Button & { theme?: "danger" | "default" };

export const linkSchema = z.object({
  route: z.string().optional(),
  action: z.string().optional(),
  params: z.record(z.string(), z.unknown()).optional(),
  url: z.string().optional(),
});

export interface MaybeLink {
  route?: string;
  action?: string;
  params?: LinkParams;
  url?: string;
}

export const themeSchema = z.enum(["primary", "secondary", "danger", "default"]).optional();

export const buttonsSchema = z.array(
  linkSchema
    .extend({ label: z.string(), theme: themeSchema, disabled: z.boolean().optional() })
    .refine((button) => button.disabled || isLink(button), "needs a route or a url"),
);

export function isLink({ route, action, url }: MaybeLink): boolean {
  return (route ?? action ?? url) !== undefined;
}

/** Only `null` and `undefined` are left out: `0` and `false` are values. */
export function toQuery(params: LinkParams = {}): Params {
  const given = Object.entries(params).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]) => [name, value instanceof Date ? value.toJSON() : textOf(value)]),
  );
}

export function targetOf(link: MaybeLink, place: Pick<Place, "target">): Target | undefined {
  const route = link.route ?? link.action;
  if (typeof route === "string") return place.target(route.replace(/^\/+/, ""), toQuery(link.params));
  return link.url ? { type: "url", url: String(link.url) } : undefined;
}

export function toActions(buttons: z.output<typeof buttonsSchema>, place: Pick<Place, "target">): LinkAction[] {
  return buttons.map((button) => ({
    type: "link",
    label: button.label,
    style: button.theme === "default" ? undefined : button.theme,
    disabled: button.disabled,
    to: (!button.disabled && targetOf(button, place)) || { type: "params", set: {} },
  }));
}
