import * as z from "zod";
import { limits } from "../../../core/limits/index.ts";
import { MINUTE } from "../../../core/limits/units.ts";
import { type Challenge, challengeViewer, wasConfirmedWithin } from "../../../core/tools/identity.ts";
import { component, type Field, Refusal } from "../component.ts";
import { CONFIRM_BUTTONS } from "./confirm.ts";

export const confirmIdentity = component({
  isExclusive: true,
  options: z.object({
    gracePeriodMs: z
      .number()
      .min(0)
      .default(5 * MINUTE),
  }),
  create({ gracePeriodMs }): Field<boolean> {
    let challenge: Challenge | undefined;
    let triesLeft: number = limits.tools.identityTries;
    return {
      initial: [],
      readsEmpty: true,
      isSecret: true,
      buttons: CONFIRM_BUTTONS,
      async open({ scope }): Promise<true | undefined> {
        if (await wasConfirmedWithin(scope, gracePeriodMs)) return true;
        challenge = await challengeViewer(scope);
        return undefined;
      },
      draw: (base) => ({ ...base, input: "text", format: "secret", help: challenge?.instruction }),
      async read([typed], _place, pressed): Promise<boolean> {
        // A validator can keep the step open after the last try, which must not bring more.
        if (pressed.value === false || triesLeft <= 0) return false;
        if (typed && (await challenge?.accept(typed.trim()))) return true;
        if (typed && --triesLeft <= 0) return false;
        throw new Refusal(`That is not right. Tries left: ${triesLeft}.`);
      },
      show: (isConfirmed) => ({ type: "text", text: isConfirmed ? "Identity confirmed" : "Identity not confirmed" }),
    };
  },
});
