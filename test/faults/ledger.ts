/** Labels that were acknowledged, and those whose request was cut off and not sent again. */
interface Labels {
  sure: string[];
  unsure: string[];
}

/** What the clients were told. */
export interface Ledger {
  /** The ids of each page's clicks. */
  clicks: string[][];
  notes: Labels;
  runs: Labels;
  total: number;
  /** Labels by run id. */
  toolRuns: Map<string, string>;
  cutOff: number;
  repeats: number;
  queueRepeats: number;
}

/** What the server holds once it is at rest. */
export interface Found {
  clicks: string[][];
  notes: string[];
  total: number;
  runs: { executionId: string; status: string; errorCode?: string; result?: { label: string } }[];
  effects: { label: string; run: string }[];
  toolRuns: { id: string; status: string }[];
}

export function newLedger(pages: number): Ledger {
  return {
    clicks: Array.from({ length: pages }, () => []),
    notes: { sure: [], unsure: [] },
    runs: { sure: [], unsure: [] },
    total: 0,
    toolRuns: new Map(),
    cutOff: 0,
    repeats: 0,
    queueRepeats: 0,
  };
}

function exactlyOnce(what: string, { sure, unsure }: Labels, found: string[]): string[] {
  const copies = Map.groupBy(found, (label) => label);
  const sent = new Set([...sure, ...unsure]);
  return [
    ...sure.filter((label) => !copies.has(label)).map((label) => `${what} ${label} is lost`),
    ...[...copies].filter(([, all]) => all.length > 1).map(([label]) => `${what} ${label} is repeated`),
    ...found.filter((label) => !sent.has(label)).map((label) => `${what} ${label} was never sent`),
  ];
}

/** Each cause has one completed run. An interrupted attempt may have had its effect, but no run has it twice. */
function runProblems(ledger: Ledger, { runs, effects }: Found): string[] {
  const completed = runs.filter(({ status }) => status === "completed");
  const others = runs.filter(({ status }) => status !== "completed");
  const ids = (some: Found["runs"]) => some.map(({ executionId }) => executionId);
  const causes = completed.map(({ result }) => result!.label);
  const witnessed = effects.map(({ run }) => run);
  return [
    ...exactlyOnce("the run of", ledger.runs, causes),
    ...exactlyOnce("the effect of", { sure: ids(completed), unsure: ids(others) }, witnessed),
    ...others
      .filter(({ status, errorCode }) => status !== "failure" || errorCode !== "INTERRUPTED")
      .map(({ executionId, status, errorCode }) => `run ${executionId} is ${status} (${errorCode})`),
  ];
}

function toolProblems(ledger: Ledger, { toolRuns, notes }: Found): string[] {
  return [...ledger.toolRuns].flatMap(([id, label]) => {
    const status = toolRuns.find((run) => run.id === id)?.status ?? "lost";
    const isSound = status === "succeeded" ? notes.includes(label) : status === "interrupted";
    return isSound ? [] : `tool run ${label} is ${status}`;
  });
}

/** Every way in which the server has broken its word. */
export function discrepancies(ledger: Ledger, found: Found): string[] {
  return [
    ...ledger.clicks.flatMap((sure, page) => exactlyOnce("click", { sure, unsure: [] }, found.clicks[page]!)),
    ...exactlyOnce("note", ledger.notes, found.notes),
    ...(found.total === ledger.total ? [] : [`the counter is ${found.total}, not ${ledger.total}`]),
    ...runProblems(ledger, found),
    ...toolProblems(ledger, found),
  ];
}
