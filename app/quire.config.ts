import { defineConfig } from "quire";

export default defineConfig({
  workspace: "main",
  name: "Order desk",
  // These are the playground's server and roles. Put your own server's ids here before you deploy.
  discord: {
    guildId: "100000000000000001",
    roles: { "200000000000000001": "admin", "200000000000000002": "staff" },
  },
});
