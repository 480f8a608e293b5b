import { execFileSync } from "node:child_process";
import { inPackage } from "../cli/paths.ts";

/** Writes the `.d.ts` file of each source file into a folder, without the members that are marked as internal. */
export function emitDeclarations(folder: string, { comments = true } = {}): void {
  const tsc = inPackage("node_modules/typescript/bin/tsc");
  const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck", "--stripInternal"];
  const output = ["--rootDir", inPackage(), "--outDir", folder, "--removeComments", String(!comments)];
  for (const project of ["tsconfig.node.json", "tsconfig.worker.json", "app"]) {
    execFileSync(process.execPath, [tsc, "--project", inPackage(project), ...emit, ...output], {
      stdio: ["ignore", 2, 2],
    });
  }
}
