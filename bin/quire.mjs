#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { launch } from "./launch.mjs";
import { ensureNode } from "./toolchain.mjs";

const main = fileURLToPath(new URL("../cli/main.ts", import.meta.url));
launch(ensureNode(process.cwd()), [main, ...process.argv.slice(2)]);
