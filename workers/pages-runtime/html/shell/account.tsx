import type { PropsWithChildren } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { ADMINS_ONLY, allows } from "../../../../core/access.ts";
import { consolePath, queryOf } from "../../../../core/view/urls.ts";
import type { Viewer } from "../../../../core/viewer.ts";
import { Icon } from "../parts/icon.tsx";
import { currentHref, type Place } from "../screen.ts";
import { Initial } from "./brand.tsx";

export function signInHref(workspace: string | undefined, next: string): string {
  return `/_/sign-in${queryOf(workspace ? { workspace, next } : { next })}`;
}

export function SignOutForm({ workspace, children }: PropsWithChildren<{ workspace: string }>): JSX.Element {
  return (
    <form method="post" action={`/_/sign-out${queryOf({ workspace })}`}>
      {children}
    </form>
  );
}

/** Only for those who may open it. */
export function ConsoleLink({ viewer, workspace }: { viewer: Viewer | null; workspace: string }): JSX.Element | null {
  if (!allows(ADMINS_ONLY, viewer)) return null;
  return (
    <a class="button" href={consolePath(workspace)}>
      Console
    </a>
  );
}

export function Account({ viewer, place }: { viewer: Viewer | null; place: Place }): JSX.Element {
  if (!viewer) {
    return (
      <div class="account">
        <a class="button" href={signInHref(place.workspace, currentHref(place))}>
          Sign in
        </a>
      </div>
    );
  }
  const name = viewer.name ?? viewer.email ?? "Signed in";
  return (
    <div class="account">
      <Initial name={name} class="avatar" />
      <div class="who">
        <div class="clip">{name}</div>
        {viewer.name && viewer.email && <div class="clip muted small">{viewer.email}</div>}
      </div>
      <SignOutForm workspace={place.workspace}>
        <button type="submit" class="button quiet square" aria-label="Sign out" title="Sign out">
          <Icon name="sign-out" />
        </button>
      </SignOutForm>
    </div>
  );
}
