import { and, eq } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { noticeKeys } from "../db/schema/tools.ts";
import { messageOf } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { sha256 } from "../secrets.ts";
import { validate } from "../validate.ts";

const deliverySchema = z.object({ to: z.string().min(1), method: z.enum(["EMAIL", "SLACK", "DISCORD"]).optional() });

const noticeSchema = z.object({
  message: z.string().min(1),
  title: z.string().optional(),
  delivery: z.array(deliverySchema).default([]),
  idempotencyKey: z.string().optional(),
});

interface Delivery {
  to: string;
  method?: "EMAIL" | "SLACK" | "DISCORD";
}

export interface Notice {
  message: string;
  title?: string;
  /** Without any, the notice goes to whoever the code is running for. */
  delivery?: readonly Delivery[];
  /** A later notice with the same key is not sent. */
  idempotencyKey?: string;
}

async function send(scope: Scope, { to, method }: Delivery, { title, message }: Notice): Promise<unknown> {
  const { sendDiscord, sendEmail, sendSlack } = await import("../notifications/index.ts");
  const chat = { channel: to, message: title ? `${title}\n${message}` : message };
  if (method === "DISCORD") return sendDiscord(scope, chat);
  if (method === "SLACK" || (!method && /^[#@]/.test(to))) return sendSlack(scope, chat);
  return sendEmail(scope, { to, subject: title ?? "A message from your tools", text: message });
}

async function isDelivered(scope: Scope, delivery: Delivery, notice: Notice): Promise<boolean> {
  try {
    await send(scope, delivery, notice);
    return true;
  } catch (error) {
    console.error(`A notice to ${delivery.to} was not delivered: ${messageOf(error)}`);
    return false;
  }
}

/** A failed delivery is logged and not thrown: the work that the notice tells of has been done all the same. */
export async function sendNotice(scope: Scope, given: Notice): Promise<void> {
  const notice = validate(noticeSchema, given, "notify");
  const fallback = scope.viewer?.email ? [{ to: scope.viewer.email }] : [];
  const deliveries = notice.delivery.length > 0 ? notice.delivery : fallback;
  if (deliveries.length === 0) return console.warn("A notice names no delivery, and its runner has no email address.");

  const db = database(scope.env);
  const key = notice.idempotencyKey && (await sha256(notice.idempotencyKey));
  if (key) {
    const { meta } = await db.insert(noticeKeys).values({ workspace: scope.workspace, key }).onConflictDoNothing();
    if (meta.changes === 0) return;
  }
  const outcomes = await Promise.all(deliveries.map((delivery) => isDelivered(scope, delivery, notice)));
  if (key && !outcomes.includes(true)) {
    await db.delete(noticeKeys).where(and(eq(noticeKeys.workspace, scope.workspace), eq(noticeKeys.key, key)));
  }
}
