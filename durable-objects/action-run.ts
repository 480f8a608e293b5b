import { DurableObject } from "cloudflare:workers";

export class ActionRun extends DurableObject {}
