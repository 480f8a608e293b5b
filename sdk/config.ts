/** The default export of an app's `quire.config.ts`. */
export interface QuireConfig {
  /** The slug of the workspace that the app's files, tools and Discord commands belong to. `main` unless given. */
  workspace?: string;
  /** What that workspace is called when it is first made. */
  name?: string;
  discord?: {
    /** The server whose roles count in Quire. Roles from any other server grant nothing. */
    guildId?: string;
    /** Quire roles, by the id of the Discord role that grants them. */
    roles?: Record<string, string | string[]>;
  };
}

export function defineConfig(config: QuireConfig): QuireConfig {
  return config;
}
