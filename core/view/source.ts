import type { ErrorCode } from "../errors.ts";
import type { Command, Params, Target } from "./actions.ts";
import type { Option } from "./inputs.ts";
import type { View } from "./view.ts";

/** How a view is being looked at. */
export interface ViewRequest {
  params: Params;
  /** An IANA name. */
  timeZone: string;
  locale: string;
  /** Links will be opened where the viewer is not signed in, so those to files must work for whoever has them. */
  hasNoSession?: boolean;
  /** What a form holds that is being drawn again, and has not been sent. */
  typed?: Submission["values"];
}

export interface Upload {
  name: string;
  type: string;
  bytes: number;
  stream(): ReadableStream<Uint8Array>;
}

export interface Submission {
  command: Command;
  /** By input name, with the form's hidden values among them. */
  values: Record<string, string[]>;
  uploads?: Record<string, Upload[]>;
  /** The same for a repeat of one submission, which then takes effect once. */
  nonce: string;
}

export type Outcome =
  /** With no `goTo`, show the view afresh. A `view` is shown instead, this once: it has no address. */
  | { status: "done"; message?: string; goTo?: Target; view?: View }
  /** Nothing was written. A form comes back in `view`, with its errors and with what was typed. */
  | { status: "refused"; message: string; view?: View; code?: ErrorCode };

/**
 * A hosted page, a tool's page or a run, opened for one viewer. It is all that a surface (the browser,
 * Discord) knows of them. Opening one checks access, so a surface opens it anew for every request or click.
 */
export interface ViewSource {
  resolve(request: ViewRequest): Promise<View>;
  perform(request: ViewRequest, submission: Submission): Promise<Outcome>;
  lookup(request: ViewRequest, lookup: string, query: string): Promise<Option[]>;
  download(request: ViewRequest, download: string): Promise<Omit<Upload, "bytes">>;
}
