import { defineConfig } from "quire";

export default defineConfig({ workspace: "main", name: "Order desk" });
