import type * as z from "zod";
import { endpoint } from "./endpoint.ts";
import { eventDriven } from "./event-driven.ts";
import { httpTrigger } from "./http-trigger.ts";
import { onDemand } from "./on-demand.ts";
import { scheduled } from "./scheduled.ts";

export const TRIGGER_TYPES = {
  "on-demand": onDemand,
  "event-driven": eventDriven,
  scheduled,
  "http-trigger": httpTrigger,
  endpoint,
};

export type ExecutionType = keyof typeof TRIGGER_TYPES;

type MetadataOf<Type extends ExecutionType> = z.output<(typeof TRIGGER_TYPES)[Type]["metadata"]>;

/** The settings of any type of trigger. */
export type TriggerMetadata = Partial<
  MetadataOf<"event-driven"> & MetadataOf<"scheduled"> & MetadataOf<"http-trigger"> & MetadataOf<"endpoint">
>;
