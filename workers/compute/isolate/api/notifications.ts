import type { Email, Notifications } from "../../../../sdk/function-api.ts";
import type { Run } from "../run.ts";
import { tools } from "./tools.ts";

type Template = Partial<Record<"subject" | "text" | "html", string | null>>;

export function notificationCalls(run: () => Run): Notifications {
  return {
    email: (message) => run().track(sendEmail(run(), message)),
    sms: (message) => run().call("notifications.sms", message),
    slack: (message) => run().call("notifications.slack", message),
    board: (wish) => run().call("notifications.board", wish),
    discord: (message) => run().call("notifications.discord", message),
  };
}

/** Templates are rendered here, so that their time counts against the run's. */
async function sendEmail(run: Run, { template: name, data, ...message }: Email): ReturnType<Notifications["email"]> {
  if (!name) return run.call("notifications.email", message);
  const template: Template = /\{\{|</.test(name) ? { html: name } : await run.call("notifications.template", name);
  const render = (text: string | null | undefined, escapeHtml: boolean): string | undefined =>
    text ? tools.renderTemplate(text, data, { escapeHtml }) : undefined;
  return run.call("notifications.email", {
    text: message.body ? undefined : render(template.text, false),
    html: render(template.html, true),
    ...message,
    subject: message.subject ?? render(template.subject, false),
  });
}
