/** The files of the app's `discord/` folder, found by cli/build/discord.ts. */
declare module "quire:app/discord" {
  const files: import("./app.ts").AppFiles;
  export default files;
}
