/** The app's modules that may hold tools. cli/build/tools.ts makes this. */
declare module "quire:app/tools" {
  export interface AppFile {
    /** From the app's folder, such as `tools/users/create.ts`. */
    path: string;
    /** It makes an `Interval`, so it is loaded first. */
    isEntry: boolean;
    load(): Promise<{ default?: unknown }>;
  }
  const files: AppFile[];
  export default files;
}
