import { eventually } from "../support/eventually.ts";
import type { Api } from "../support/quire.ts";

let made = 0;

export function define(api: Api, code: string, fields: object = {}) {
  return api.post("/functions", { name: `sample-${++made}`, code, ...fields });
}

export function execute(api: Api, fn: { id: string }, data?: unknown) {
  return api.post(`/functions/${fn.id}/execute`, { data });
}

/** Code whose handler has this body. */
export function handler(body: string) {
  return `exports.handler = async (event, context) => { ${body} };`;
}

/** Saves a handler with this body, and runs it once. */
export async function runBody(api: Api, body: string, data?: unknown, fields?: object) {
  return execute(api, await define(api, handler(body), fields), data);
}

/** What a handler with this body returns. It must not fail. */
export async function resultOf(api: Api, body: string, data?: unknown) {
  const run = await runBody(api, body, data);
  if (run.status !== "completed") throw new Error(`The run ended as ${run.status}: ${run.error}\n${run.stack}`);
  return run.result;
}

export function addTrigger(api: Api, fn: { id: string }, executionType: string, triggerMetadata: object = {}) {
  return api.post("/function-triggers", {
    name: `trigger-${++made}`,
    functionId: fn.id,
    executionType,
    triggerMetadata,
  });
}

export async function runsOf(api: Api, fn: { id: string }): Promise<any[]> {
  return (await api.get(`/functions/${fn.id}/executions?pageSize=500`)).data;
}

/** Waits until a function has this many finished runs, and gives them oldest first. */
export function finishedRuns(api: Api, fn: { id: string }, count: number) {
  return eventually(async () => {
    const finished = (await runsOf(api, fn)).filter((run) => run.endedAt).reverse();
    if (finished.length < count) throw new Error(`Only ${finished.length} of ${count} runs have finished.`);
    return finished;
  });
}

export function addParcels(api: Api) {
  return api.post("/collections", {
    name: "Parcel",
    recordSlug: "parcels",
    properties: [
      { name: "label", type: "string" },
      { name: "stage", type: "string" },
      { name: "weight", type: "number" },
    ],
  });
}

export function addParcel(api: Api, data: object) {
  return api.post("/records/slug/parcels", { data });
}

export async function parcels(api: Api): Promise<any[]> {
  return (await api.get("/records/slug/parcels?pageSize=500")).data;
}
