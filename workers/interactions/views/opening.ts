// A slash command's answer: a shared message, a private one, or at once the modal of a form.
import { limits } from "../../../core/limits/index.ts";
import { partsOf } from "../../../core/view/walk.ts";
import { RESPONDER } from "../../../sdk/discord/interactions/base.ts";
import type { ModalSubmitInteraction } from "../../../sdk/discord/interactions/modal.ts";
import type { RepliableInteraction } from "../../../sdk/discord/interactions/repliable.ts";
import { requireWorkspace } from "../../workspace.ts";
import { FORM_MODAL_PREFIX } from "../built-ins.ts";
import { follow } from "./intents.ts";
import { refuse, submitted } from "./interaction.ts";
import type { Button, Place } from "./model.ts";
import { sessionAt } from "./place.ts";
import { screenOf, sharedVisit, type Visit, visit, visitAfter } from "./present.ts";
import { type Reader, readerOf } from "./reader.ts";
import { asRefusal, skipStartScreen } from "./sources.ts";
import { digest } from "./text/escape.ts";
import { ViewPage } from "./view-page.ts";

const MARK_LENGTH = 6;

/** Runs `answer` as the person who acted, and tells them if it is refused. */
export async function answering(
  interaction: RepliableInteraction,
  answer: (reader: Reader) => Promise<void>,
): Promise<void> {
  try {
    const reader = await readerOf(interaction);
    // On a new deployment a command may be the first use of the workspace.
    await requireWorkspace(reader.scope.workspace);
    await answer(reader);
  } catch (error) {
    await refuse(interaction, asRefusal(error));
  }
}

export function openPlace(interaction: RepliableInteraction, type: Place["type"], name: string): Promise<void> {
  return answering(interaction, async (reader) => {
    const session = await skipStartScreen(reader, sessionAt(type, name, interaction.locale), interaction.id);
    const own = await visit(reader, session);
    if (await showFormAtOnce(interaction, reader, own)) return;
    const common = await sharedVisit(reader, own);
    if (common) await ViewPage.of(reader, common, "shared").sendAsReply(interaction);
    else await ViewPage.sendPrivately(interaction, reader, own);
  });
}

/** The button that opens a view's form, if a message would have nothing to show but that button. */
function onlyWayOn(reader: Reader, shown: Visit): (Button & { key: string }) | undefined {
  const [form, ...inputs] = partsOf(shown.view);
  const isBareForm = form?.type === "form" && inputs.every(({ type }) => type === "input");
  // An edit carries its record's version, which has no room in a modal's id.
  if (!isBareForm || form.submit.length !== 1 || form.hidden) return undefined;
  const [first] = screenOf(reader, shown, "private").rows.flat();
  return first?.type === "button" && first.intent.type === "fill" && !first.disabled ? first : undefined;
}

/** There is no message to keep state in yet, so the modal's id says which form it is. That grants nothing. */
async function showFormAtOnce(interaction: RepliableInteraction, reader: Reader, shown: Visit): Promise<boolean> {
  const { type, name, params } = shown.session.place;
  const opener = Object.keys(params).length === 0 ? onlyWayOn(reader, shown) : undefined;
  if (!opener?.modal || interaction[RESPONDER].sent) return false;
  const opening = digest(interaction.id).slice(0, MARK_LENGTH);
  const custom_id = FORM_MODAL_PREFIX + [opening, opener.key.slice(0, MARK_LENGTH), type, name].join(":");
  if (custom_id.length > limits.discord.customIdLength) return false;
  await interaction.showModal({ custom_id, ...opener.modal });
  return true;
}

export function submitFormModal(interaction: ModalSubmitInteraction): Promise<void> {
  const [, mark, type, name = ""] = interaction.customId.slice(FORM_MODAL_PREFIX.length).split(":");
  return answering(interaction, async (reader) => {
    const now = await visit(reader, sessionAt(type === "tool" ? type : "page", name, interaction.locale));
    const opener = onlyWayOn(reader, now);
    if (!opener || opener.key.slice(0, MARK_LENGTH) !== mark) {
      const flash = { level: "error", text: "That form is no longer open. This is where things stand." } as const;
      return ViewPage.sendPrivately(interaction, reader, { ...now, session: { ...now.session, flash } });
    }
    const next = await follow(opener.intent, { ...submitted(interaction), reader, session: now.session });
    await ViewPage.sendPrivately(interaction, reader, await visitAfter(reader, next));
  });
}
