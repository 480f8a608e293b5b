import type { JSX } from "hono/jsx/jsx-runtime";
import type { Shell } from "../../../../core/view/shell.ts";
import { safeMediaUrl } from "../../../../core/view/urls.ts";

export function Initial({ name, class: kind }: { name: string; class: "logo" | "avatar" }): JSX.Element {
  const [letter = ""] = name.trim();
  return <span class={kind} data-initial={letter.toUpperCase()} aria-hidden="true" />;
}

export function Brand({ shell }: { shell: Pick<Shell, "name" | "theme"> }): JSX.Element {
  const logo = safeMediaUrl(shell.theme.logoUrl ?? "");
  return (
    <div class="brand">
      {logo ? <img src={logo} alt="" /> : <Initial name={shell.name} class="logo" />}
      <span class="clip">{shell.name}</span>
    </div>
  );
}
