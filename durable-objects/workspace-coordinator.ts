import { DurableObject } from "cloudflare:workers";

export class WorkspaceCoordinator extends DurableObject {}
