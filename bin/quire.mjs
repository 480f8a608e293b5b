#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { launch } from "./launch.mjs";
import { ensureNode } from "./toolchain.mjs";

// Node runs no TypeScript from node_modules, so an installed copy runs its compiled form.
const isInstalled = import.meta.url.includes("/node_modules/");
const main = fileURLToPath(new URL(isInstalled ? "../dist/cli.js" : "../cli/main.ts", import.meta.url));
launch(ensureNode(process.cwd()), [main, ...process.argv.slice(2)]);
