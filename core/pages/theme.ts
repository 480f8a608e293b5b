import * as z from "zod";

const COLOR = /^(?:#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})|[a-z]{3,20}|(?:rgb|hsl)a?\([\d\s.,%/]{5,40}\))$/i;
const FONTS = /^[\p{L}\p{N} ,'"_-]{1,200}$/u;

const colorSchema = z.string().regex(COLOR, 'must be a colour, like "#1a56db"');

/** An address that is safe to load or to link to. */
export const webUrlSchema = z
  .string()
  .regex(/^(?:https?:\/\/[^\s/]|\/(?![/\\])|data:image\/)/i, "must start with https://, http:// or /");

export const themeSchema = z.object({
  primaryColor: colorSchema.optional().describe("Buttons, links and the first series of a chart."),
  accentColor: colorSchema.optional().describe("Highlights."),
  logoUrl: webUrlSchema.max(32_768).optional().describe("Shown above the navigation."),
  fontFamily: z
    .string()
    .regex(FONTS, 'must be font names with commas between them, like "Inter, sans-serif"')
    .optional()
    .describe("Used where the reader's device has it."),
});
