import type { Child } from "hono/jsx";
import type { Shell } from "../../../core/view/shell.ts";
import { htmlResponse } from "./responses.ts";
import { Brand } from "./shell/brand.tsx";
import { Document } from "./shell/document.tsx";

interface BarePageOptions {
  title: string;
  status?: number;
  shell?: Pick<Shell, "name" | "theme">;
  headers?: HeadersInit;
}

/** One card in the middle of the window, for signing in and for errors. */
export function barePage({ title, status = 200, shell, headers }: BarePageOptions, content: Child): Promise<Response> {
  const identity = shell ?? { name: "Quire", theme: {} };
  return htmlResponse(
    <Document title={title} shell={identity}>
      <main class="bare">
        <Brand shell={identity} />
        <div class="panel">
          <h1>{title}</h1>
          {content}
        </div>
      </main>
    </Document>,
    status,
    headers,
  );
}
