import type { Command } from "../command.ts";
import { apply } from "./apply.ts";
import { build } from "./build.ts";
import { deploy } from "./deploy.ts";
import { dev } from "./dev.ts";
import { doctor } from "./doctor.ts";
import { exportCommand } from "./export.ts";
import { importCommand } from "./import.ts";
import { init } from "./init.ts";
import { pull } from "./pull.ts";
import { test } from "./test.ts";

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ init, dev, test, build, apply, pull, import: importCommand, export: exportCommand, deploy, doctor }),
);
