import type { Target } from "./actions.ts";

export interface Theme {
  primaryColor?: string;
  accentColor?: string;
  logoUrl?: string;
  fontFamily?: string;
}

export interface NavigationLink {
  label: string;
  description?: string;
  to: Target;
  /** Offered by the quick search, but not listed. */
  searchOnly?: boolean;
}

export interface NavigationGroup {
  label?: string;
  links: NavigationLink[];
}

/** What surrounds a view in a browser. It lists only what the viewer may open. */
export interface Shell {
  name: string;
  theme: Theme;
  navigation: NavigationGroup[];
  /** Loads the styles and script of tabs, previews, folds, differences and live forms, which other pages go without. */
  workbench?: boolean;
}
