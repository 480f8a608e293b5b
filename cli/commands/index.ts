import type { Command } from "../command.ts";

/** Each is loaded when it is asked for, so that none pays for another's imports. */
export const COMMANDS: ReadonlyMap<string, () => Promise<Command>> = new Map(
  Object.entries({
    init: async () => (await import("./init.ts")).init,
    dev: async () => (await import("./dev.ts")).dev,
    test: async () => (await import("./test.ts")).test,
    build: async () => (await import("./build.ts")).build,
    apply: async () => (await import("./apply.ts")).apply,
    pull: async () => (await import("./pull.ts")).pull,
    import: async () => (await import("./import.ts")).importCommand,
    export: async () => (await import("./export.ts")).exportCommand,
    deploy: async () => (await import("./deploy.ts")).deploy,
    doctor: async () => (await import("./doctor.ts")).doctor,
  }),
);
