import type { Target } from "./actions.ts";

export interface Theme {
  primaryColor?: string;
  accentColor?: string;
  logoUrl?: string;
  fontFamily?: string;
}

export interface NavigationGroup {
  label?: string;
  links: { label: string; description?: string; to: Target }[];
}

/** What surrounds a view in a browser. It lists only what the viewer may open. */
export interface Shell {
  name: string;
  theme: Theme;
  navigation: NavigationGroup[];
}
