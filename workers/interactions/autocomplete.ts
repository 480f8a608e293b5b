import type { APIInteraction } from "discord-api-types/v10";
import { limits } from "../../core/limits/index.ts";
import type { CommandOption } from "../../sdk/discord/commands/option-types.ts";
import { givenValue, readOptions } from "../../sdk/discord/commands/values.ts";
import { announce } from "../../sdk/discord/interactions/announce.ts";
import { AutocompleteInteraction } from "../../sdk/discord/interactions/autocomplete.ts";
import { clientSettings } from "../../sdk/discord/settings.ts";
import { reportFailure } from "../../sdk/discord/wire/notices.ts";
import { Answer, type Callback } from "../../sdk/discord/wire/protocol.ts";
import { Responder } from "../../sdk/discord/wire/responder.ts";
import { Work } from "../../sdk/discord/work.ts";
import { findSlashCommand } from "./catalogue.ts";
import { inDiscordScope } from "./scope.ts";

const NO_CHOICES: Callback = { type: Answer.choices, data: { choices: [] } };

/** Autocomplete cannot be deferred, so a handler that is slow, silent or broken suggests nothing. */
export function autocomplete(
  raw: APIInteraction,
  arrivedAt: number,
  origin: string,
): { answer: Promise<Callback>; done: Promise<unknown> } {
  const responder = new Responder(raw, arrivedAt);
  const interaction = new AutocompleteInteraction(responder);
  responder.whenOverdue(limits.discord.lastAnswerMs, () => responder.send(NO_CHOICES));
  const done = inDiscordScope(origin, raw, () => new Work(interaction.user.id).run(() => suggest(interaction)))
    .catch((error: unknown) => reportFailure(`Autocomplete of "${interaction.commandName}"`, error))
    .then(() => responder.send(NO_CHOICES));
  return { answer: responder.answer, done };
}

async function suggest(interaction: AutocompleteInteraction): Promise<void> {
  const command = await findSlashCommand(interaction);
  await announce(interaction);
  const { client } = interaction;
  const { name } = interaction.options.getFocused(true);
  const options = command?.commandInfo.options ?? [];
  const focused = options.find((option) => option.name === name);
  if (!command || !focused) return;

  const skipsAll = clientSettings.skipValidationAndTransformationForAutocomplete === true;
  const { values } = await readOptions(interaction, options, (option: CommandOption) => skipsAll || option === focused);
  const value = givenValue(interaction, focused);
  await client.autocompleteMiddleware.run([interaction, name, value, client, values], () =>
    focused.onAutocomplete
      ? focused.onAutocomplete(interaction, value, client)
      : command.handlers.autocomplete?.(interaction, name, value, client, values),
  );
}
