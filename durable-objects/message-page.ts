import { DurableObject } from "cloudflare:workers";

export class MessagePage extends DurableObject {}
