// Plain JavaScript with no dependencies: this runs before anything is installed, on any Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

const OLDEST_NODE = { major: 22, minor: 19 };
const FETCHED_NODE = "nodejs=24";

/** @param {string} message */
function stop(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string} version */
function isRecentEnough(version) {
  const [major, minor] = version.split(".").map(Number);
  return major > OLDEST_NODE.major || (major === OLDEST_NODE.major && minor >= OLDEST_NODE.minor);
}

/**
 * Finds a Node that can run Quire, fetching one into `.toolchain/` when this one is too old.
 * @param {string} project
 * @returns {string} the path of its binary
 */
export function ensureNode(project) {
  if (isRecentEnough(process.versions.node)) return process.execPath;

  const prefix = join(project, ".toolchain", "node");
  const node = join(prefix, process.platform === "win32" ? "node.exe" : "bin/node");
  if (existsSync(node)) return node;

  const needed = `Quire needs Node ${OLDEST_NODE.major}.${OLDEST_NODE.minor} or later and this is ${process.versions.node}`;
  const advice = `${needed}: install Node 24 from https://nodejs.org and run this again.`;
  if (spawnSync("micromamba", ["--version"]).status !== 0) stop(advice);

  console.error(`${needed}: fetching Node 24 from conda-forge into .toolchain/`);
  const channel = ["--override-channels", "--channel", "conda-forge"];
  const fetched = spawnSync(
    "micromamba",
    ["create", "--yes", "--quiet", "--prefix", prefix, ...channel, FETCHED_NODE],
    {
      stdio: ["ignore", 2, 2],
    },
  );
  if (fetched.status !== 0) stop(advice);
  return node;
}

/**
 * The environment in which `node` and `npm` mean the given Node.
 * @param {string} node
 */
export function environmentWith(node) {
  return { ...process.env, PATH: `${dirname(node)}${delimiter}${process.env.PATH}` };
}

/** @param {string} lockfile */
function lockedPackages(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, "utf8")).packages : {};
}

/**
 * Installs the lockfile's packages unless they are all there already.
 * @param {string} project
 * @param {string} node
 */
export function ensureDependencies(project, node) {
  const wanted = lockedPackages(join(project, "package-lock.json"));
  const installed = lockedPackages(join(project, "node_modules", ".package-lock.json"));
  const isComplete = Object.entries(wanted).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
  if (isComplete) return;

  console.error("Installing dependencies");
  const install = spawnSync(
    "npm",
    ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"],
    {
      cwd: project,
      env: environmentWith(node),
      stdio: ["ignore", 2, 2],
      shell: process.platform === "win32",
    },
  );
  if (install.status !== 0) stop("`npm ci` failed; its own message is above.");
}
