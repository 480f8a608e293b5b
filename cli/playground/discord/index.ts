export { Actor } from "./client/actor.ts";
export { Interaction, InteractionFailed } from "./client/interaction.ts";
export { NotPossible } from "./errors.ts";
export type { Message, RestCall } from "./model.ts";
export { controlsOf, fieldsOf } from "./reading.ts";
export { StandIn, startStandIn } from "./stand-in.ts";
export { textOf } from "./text-of.ts";
