import type { APIApplicationCommandAutocompleteInteraction } from "discord-api-types/v10";
import { limits } from "../../../core/limits/index.ts";
import { type Choice, choiceJson } from "../commands/option-types.ts";
import { Checker } from "../wire/checker.ts";
import { Answer } from "../wire/protocol.ts";
import { tracked } from "../work.ts";
import { BaseInteraction, RESPONDER } from "./base.ts";
import { CommandInteractionOptionResolver } from "./options.ts";

export class AutocompleteInteraction extends BaseInteraction<APIApplicationCommandAutocompleteInteraction> {
  readonly commandId: string = this.raw.data.id;
  readonly commandName: string = this.raw.data.name;
  readonly options = new CommandInteractionOptionResolver(this.raw.data);
  responded = false;

  /** Discord shows 25 suggestions at most, so any after those are left off. */
  respond(choices: readonly Choice[]): Promise<void> {
    return tracked(async () => {
      if (this.responded) throw new Error("This interaction has already been responded to.");
      const shown = choices.slice(0, limits.discord.options);
      const check = new Checker(`Autocomplete of /${this.commandName}`);
      const data = { choices: shown.map((choice) => choiceJson(check, choice)) };
      this.responded = true;
      this[RESPONDER].send({ type: Answer.choices, data });
    });
  }
}
