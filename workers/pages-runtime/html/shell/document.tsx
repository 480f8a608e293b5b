import type { PropsWithChildren } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Shell } from "../../../../core/view/shell.ts";
import { icon, script, styles, workbenchScript, workbenchStyles } from "../../assets/catalog.ts";
import { themeStyle } from "./theme.ts";

const BUSY_REFRESH_SECONDS = "2";

interface Props {
  title: string;
  shell: Pick<Shell, "name" | "theme" | "workbench">;
  busy?: boolean;
}

export function Document({ title, shell, busy, children }: PropsWithChildren<Props>): JSX.Element {
  return (
    <html lang="en" style={themeStyle(shell.theme)} data-site={shell.name}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${title} · ${shell.name}`}</title>
        <link rel="icon" href={icon.url} />
        <link rel="stylesheet" href={styles.url} />
        <script type="module" src={script.url} />
        {shell.workbench && <link rel="stylesheet" href={workbenchStyles.url} />}
        {shell.workbench && <script type="module" src={workbenchScript.url} />}
        {busy && (
          <noscript>
            <meta http-equiv="refresh" content={BUSY_REFRESH_SECONDS} />
          </noscript>
        )}
      </head>
      <body>{children}</body>
    </html>
  );
}
