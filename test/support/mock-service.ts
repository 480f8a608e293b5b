import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, beforeEach } from "vitest";

export interface MockCall {
  method: string;
  path: string;
  query: Record<string, string>;
  headers: Record<string, any>;
  /** JSON or a form, parsed. */
  body: any;
}

/** `"silence"` never answers. */
export type MockReply = Response | "silence";

/** An outside service on loopback. `calls` and `instead` are reset before each test. */
export function useMockService(answer: (call: MockCall) => MockReply) {
  const mock = { url: "", calls: [] as MockCall[], instead: undefined as ((call: MockCall) => MockReply) | undefined };
  const server = createServer(async (request, response) => {
    const { pathname: path, searchParams } = new URL(request.url!, mock.url);
    const raw = await text(request);
    const isJson = request.headers["content-type"]?.includes("json");
    const body = isJson ? JSON.parse(raw) : Object.fromEntries(new URLSearchParams(raw));
    const call = {
      method: request.method!,
      path,
      query: Object.fromEntries(searchParams),
      headers: request.headers,
      body,
    };
    mock.calls.push(call);
    const reply = (mock.instead ?? answer)(call);
    if (reply !== "silence") response.writeHead(reply.status, [...reply.headers].flat()).end(await reply.text());
  });

  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    mock.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  beforeEach(() => {
    mock.calls.length = 0;
    mock.instead = undefined;
  });
  afterAll(() => void server.close().closeAllConnections());
  return mock;
}
