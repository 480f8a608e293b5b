import * as z from "zod";
import { QUEUED, triggerType } from "./trigger-type.ts";

export const onDemand = triggerType({
  metadata: z.strictObject(QUEUED),
  listen: async () => ({}),
});
