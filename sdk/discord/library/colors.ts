export const Colors = {
  Default: 0x000000,
  White: 0xffffff,
  Aqua: 0x1abc9c,
  Green: 0x57f287,
  Blue: 0x3498db,
  Yellow: 0xfee75c,
  Purple: 0x9b59b6,
  LuminousVividPink: 0xe91e63,
  Fuchsia: 0xeb459e,
  Gold: 0xf1c40f,
  Orange: 0xe67e22,
  Red: 0xed4245,
  Grey: 0x95a5a6,
  Navy: 0x34495e,
  DarkAqua: 0x11806a,
  DarkGreen: 0x1f8b4c,
  DarkBlue: 0x206694,
  DarkPurple: 0x71368a,
  DarkVividPink: 0xad1457,
  DarkGold: 0xc27c0e,
  DarkOrange: 0xa84300,
  DarkRed: 0x992d22,
  DarkGrey: 0x979c9f,
  DarkerGrey: 0x7f8c8d,
  LightGrey: 0xbcc0c0,
  DarkNavy: 0x2c3e50,
  Blurple: 0x5865f2,
  Greyple: 0x99aab5,
  DarkButNotBlack: 0x2c2f33,
  NotQuiteBlack: 0x23272a,
} as const;

export type ColorResolvable =
  keyof typeof Colors | "Random" | `#${string}` | number | readonly [number, number, number];

export function resolveColor(color: ColorResolvable): number {
  if (typeof color === "number") return color;
  if (typeof color === "object") return (color[0] << 16) + (color[1] << 8) + color[2];
  if (color === "Random") return Math.floor(Math.random() * Colors.White);
  if (Object.hasOwn(Colors, color)) return Colors[color as keyof typeof Colors];
  if (/^#?[\da-f]{6}$/i.test(color)) return Number.parseInt(color.replace("#", ""), 16);
  throw new Error(`"${color}" is not a colour. Give a number, "#rrggbb" or a name from Colors.`);
}
