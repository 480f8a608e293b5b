import { type Env, isLocal } from "../env.ts";
import { QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import type { Scope } from "../scope.ts";
import { keepInOutbox, type MessageKind } from "./outbox.ts";
import type { Provider } from "./provider.ts";

/** One kind of message, and the services that can carry it. The first that is set up is used. */
export interface Medium<Message> {
  kind: MessageKind;
  providers: readonly Provider<Message>[];
  /** What the outbox keeps of a message. All of it, unless this says. */
  abridge?(message: Message): object;
}

export interface SendOptions {
  /** Checks the message, and neither sends nor keeps it. */
  dryRun?: boolean;
}

export interface Receipt {
  id: string;
  /** A service's name, `outbox` or `dry-run`. */
  provider: string;
}

export function providerFor<Message>(
  env: Env,
  medium: Medium<Message>,
  message?: Message,
): Provider<Message> | undefined {
  return medium.providers.find((provider) => env[provider.setting] && (provider.takes?.(env, message) ?? true));
}

export async function deliver<Message extends object>(
  scope: Scope,
  medium: Medium<Message>,
  message: Message,
  { dryRun = false }: SendOptions,
): Promise<Receipt> {
  if (dryRun) return { id: newId(), provider: "dry-run" };
  const { env } = scope;
  const provider = providerFor(env, medium, message);
  if (provider) {
    const id = await provider.send(env, env[provider.setting] ?? "", message);
    return { id: id ?? newId(), provider: provider.name };
  }
  if (isLocal(env)) {
    return { id: await keepInOutbox(scope, medium.kind, medium.abridge?.(message) ?? message), provider: "outbox" };
  }
  const settings = medium.providers.map(({ setting }) => setting).join(" or ");
  throw new QuireError("NOT_CONFIGURED", `No ${medium.kind} provider is set up, so nothing was sent. Set ${settings}.`);
}
