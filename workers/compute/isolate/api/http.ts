import type { Api, Http, HttpCall, HttpOptions, HttpResponse } from "../../../../sdk/function-api.ts";
import type { OutboundResponse } from "../../protocol.ts";
import { isPlain, withHidden } from "../hidden.ts";
import type { Run } from "../run.ts";
import { sendRequest } from "./fetch.ts";

const OPTION_NAMES = ["headers", "params", "query", "body", "data", "timeout", "responseType"];

interface Answer {
  status: number;
  statusText: string;
  headers: Record<string, string>;
  body: unknown;
}

type Calls = { client: Http; api: Pick<Api, Extract<keyof Api, `http${string}`>> };

/** `http.get` and its kin answer with a response, `api.httpGet` and its kin with a body. Each can be read as the other. */
export function httpCalls(run: () => Run): Calls {
  const verb =
    (method: string, shape: (answer: Answer) => object): HttpCall =>
    async (url, second, third) => {
      const options = optionsOf(method, second, third, shape === asResponse);
      const sent = await run().track(sendRequest(run(), requestOf(method, url, options), options.timeout));
      const answer = answerOf(sent, options);
      if (answer.status < 400) return shape(answer) as HttpResponse;
      const error = new Error(`${method} ${new URL(url).host} answered with status ${answer.status}.`);
      throw Object.assign(error, { code: "HTTP_ERROR", status: answer.status, response: asResponse(answer) });
    };
  return {
    client: {
      get: verb("GET", asResponse),
      head: verb("HEAD", asResponse),
      post: verb("POST", asResponse),
      put: verb("PUT", asResponse),
      patch: verb("PATCH", asResponse),
      delete: verb("DELETE", asResponse),
    },
    api: {
      httpGet: verb("GET", asBody),
      httpPost: verb("POST", asBody),
      httpPut: verb("PUT", asBody),
      httpPatch: verb("PATCH", asBody),
      httpDelete: verb("DELETE", asBody),
    },
  };
}

/** Takes `(url, options)` and `(url, body, options)`. */
function optionsOf(
  method: string,
  second: unknown,
  third: HttpOptions | undefined,
  prefersOptions: boolean,
): HttpOptions {
  if (third) return { ...third, body: second };
  if (!isPlain(second)) return { body: second };
  if (!method.startsWith("P")) return second;
  // `{body: "Thanks"}` is the options of `http.post`, but a payload for `api.httpPost`, which takes a body there.
  const hasOnlyOptions = Object.keys(second).every((name) => OPTION_NAMES.includes(name));
  const hasHeaders = isPlain(second.headers);
  const isOptions = prefersOptions ? hasOnlyOptions || hasHeaders : hasOnlyOptions && (hasHeaders || "data" in second);
  return isOptions ? second : { body: second };
}

function requestOf(method: string, address: string, options: HttpOptions): Request {
  if (!URL.canParse(address)) throw new TypeError(`"${address}" is not a URL.`);
  const url = new URL(address);
  for (const [name, value] of pairsOf({ ...options.params, ...options.query })) url.searchParams.append(name, value);

  const headers = new Headers(options.headers);
  const body = options.body ?? options.data;
  if (!isPlain(body) && !Array.isArray(body)) return new Request(url, { method, headers, body: body as BodyInit });
  if (!headers.has("Content-Type")) headers.set("Content-Type", "application/json");
  const isForm = headers.get("Content-Type")?.includes("x-www-form-urlencoded");
  return new Request(url, {
    method,
    headers,
    body: isForm ? new URLSearchParams(pairsOf(body)) : JSON.stringify(body),
  });
}

function pairsOf(fields: object): [string, string][] {
  return Object.entries(fields).flatMap(([name, values]) =>
    [values].flat().flatMap((value): [string, string][] => (value == null ? [] : [[name, String(value)]])),
  );
}

function answerOf({ status, statusText, headers: pairs, body: bytes }: OutboundResponse, options: HttpOptions): Answer {
  const headers = Object.fromEntries(pairs);
  const answer = (body: unknown): Answer => ({ status, statusText, headers, body });
  if (options.responseType === "arraybuffer") return answer(bytes.buffer);
  if (options.responseType === "base64") return answer(bytes.toBase64());

  const text = new TextDecoder().decode(bytes);
  const looksLikeJson = headers["content-type"]?.includes("json") || /^\s*[[{]/.test(text);
  try {
    return answer(looksLikeJson && options.responseType !== "text" ? JSON.parse(text) : text);
  } catch {
    return answer(text);
  }
}

function asResponse(answer: Answer): object {
  const response = withHidden({ ...answer }, { data: answer.body, ok: answer.status < 300 });
  return isPlain(answer.body) ? withHidden(response, answer.body) : response;
}

function asBody(answer: Answer): object {
  const { body } = answer;
  const aliases = { ...answer, data: body, ok: answer.status < 300 };
  if (Array.isArray(body)) return withHidden([...body], aliases);
  if (isPlain(body)) return withHidden({ ...body }, aliases);
  // Text cannot carry other names, but its wrapper object can, and is still written as text.
  return body === null ? withHidden({}, { ...aliases, toJSON: () => null }) : withHidden(Object(body), aliases);
}
