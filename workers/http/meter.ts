import { env, withEnv } from "cloudflare:workers";

/** Locally, a request with this header is answered with what it cost: `d1=1; rows-read=52; rows-written=0; objects=0`. */
export const METER_HEADER = "Quire-Meter";

interface Usage {
  d1: number;
  "rows-read": number;
  "rows-written": number;
  objects: number;
}

/** Round trips are nearly free on the local runtime and most of the time when deployed, so they are counted. */
export async function metered(serve: () => Promise<Response>): Promise<Response> {
  const usage: Usage = { d1: 0, "rows-read": 0, "rows-written": 0, objects: 0 };
  const counted = {
    ...env,
    DB: countedDatabase(env.DB, usage),
    MESSAGE_PAGES: countedObjects(env.MESSAGE_PAGES, usage),
    ACTION_RUNS: countedObjects(env.ACTION_RUNS, usage),
    COORDINATORS: countedObjects(env.COORDINATORS, usage),
  };
  const served = await (withEnv(counted, serve) as Promise<Response>);
  const response = new Response(served.body, served);
  response.headers.set(
    METER_HEADER,
    Object.entries(usage)
      .map((entry) => entry.join("="))
      .join("; "),
  );
  return response;
}

/** A session is a database of its own object, and all its statements pass through this one method. */
interface Sending {
  _sendOrThrow(...args: unknown[]): Promise<D1Result | D1Result[]>;
}

function countedDatabase(db: D1Database, usage: Usage): D1DatabaseSession {
  const session = db.withSession("first-primary") as D1DatabaseSession & Sending;
  const send = session._sendOrThrow.bind(session);
  session._sendOrThrow = async (...args) => {
    usage.d1++;
    const answer = await send(...args);
    for (const { meta } of [answer].flat()) {
      usage["rows-read"] += meta.rows_read;
      usage["rows-written"] += meta.rows_written;
    }
    return answer;
  };
  return session;
}

function countedObjects<Namespace extends object>(namespace: Namespace, usage: Usage): Namespace {
  type Methods = Record<string | symbol, (...args: unknown[]) => object>;
  const countCalls = (stub: object): object =>
    new Proxy(stub, {
      get(target, name) {
        const member: unknown = Reflect.get(target, name);
        if (typeof member !== "function") return member;
        return (...args: unknown[]) => {
          usage.objects++;
          return (target as Methods)[name]?.(...args);
        };
      },
    });
  return new Proxy(namespace, {
    get:
      (target, name) =>
      (...args: unknown[]) => {
        const result = (target as Methods)[name]?.(...args);
        return result && (name === "get" || name === "getByName") ? countCalls(result) : result;
      },
  });
}
