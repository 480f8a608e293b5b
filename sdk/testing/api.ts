export interface Answer<Body = unknown> {
  status: number;
  headers: Headers;
  /** Parsed when it is JSON, else text. */
  body: Body;
}

/** Calls one workspace's API. The verbs give the body, and throw unless they succeed; `send` gives whatever came back. */
export class Api {
  readonly url: string;
  /** The workspace's. */
  readonly slug: string;
  readonly token: string | null;

  /** @internal */
  constructor(url: string, slug: string, token: string | null) {
    this.url = url;
    this.slug = slug;
    this.token = token;
  }

  get base(): string {
    return `${this.url}/workspace/${this.slug}/api/v1`;
  }

  /** The same API with another bearer token, or with none. */
  as(token: string | null): Api {
    return new Api(this.url, this.slug, token);
  }

  /** A string or bytes are sent as they are, anything else as JSON. A path that starts with `/_/` is outside the base. */
  async send<Body = unknown>(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Answer<Body>> {
    const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
    const response = await fetch((path.startsWith("/_/") ? this.url : this.base) + path, {
      method,
      headers: {
        ...(this.token && { Authorization: `Bearer ${this.token}` }),
        ...(!isRaw && { "Content-Type": "application/json" }),
        ...headers,
      },
      body: isRaw ? (body as RequestInit["body"]) : JSON.stringify(body),
      redirect: "manual",
    });
    const text = await response.text();
    const isJson = text !== "" && response.headers.get("Content-Type")?.includes("json");
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }

  get = <Body = unknown>(path: string): Promise<Body> => this.#succeed("GET", path);
  post = <Body = unknown>(path: string, body?: unknown): Promise<Body> => this.#succeed("POST", path, body);
  put = <Body = unknown>(path: string, body?: unknown): Promise<Body> => this.#succeed("PUT", path, body);
  patch = <Body = unknown>(path: string, body?: unknown): Promise<Body> => this.#succeed("PATCH", path, body);
  delete = <Body = unknown>(path: string): Promise<Body> => this.#succeed("DELETE", path);

  async #succeed<Body>(method: string, path: string, body?: unknown): Promise<Body> {
    const answer = await this.send<Body>(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path} gave ${answer.status}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  }
}
