import type { PageInteraction } from "../../sdk/discord/interactions/create.ts";
import { ModalSubmitInteraction } from "../../sdk/discord/interactions/modal.ts";
import { type ControlAddress, isPositional, modalKeyOf } from "../../sdk/discord/pages/custom-id.ts";
import type { Page } from "../../sdk/discord/pages/page.ts";
import type { PageHost } from "./host.ts";

const KEY_ADVICE = "Give the control a `key`, or make its handler a page method, and such clicks will run.";
const advisedPages = new Set<string>();

/**
 * The handler that an interaction may run, or `undefined` if what the user saw no longer means the same.
 * A click on an older render runs as long as the same control is still there and enabled.
 */
export function admit(
  { storage, drawing }: PageHost,
  page: Page,
  interaction: PageInteraction,
  { instance, revision, control }: ControlAddress,
): (() => unknown) | undefined {
  const stored = storage.page;
  if (stored?.instance !== instance || revision < stored.trustedFrom) return undefined;

  if (interaction instanceof ModalSubmitInteraction) {
    const key = modalKeyOf(control);
    return key !== undefined && page.modalDidSubmit ? () => page.modalDidSubmit?.(interaction, key) : undefined;
  }

  const { props, json } = drawing?.controls.get(control) ?? {};
  if (!props || !json || props.disabled || json.type !== interaction.componentType) return undefined;
  if (isPositional(control) && revision !== stored.revision) {
    const name = json.label ?? json.placeholder ?? control;
    adviseOnce(
      `Page "${stored.pageId}": a click on an older render of "${name}" was refused. ${KEY_ADVICE}`,
      stored.pageId,
    );
    return undefined;
  }
  const isOffered = (value: string): boolean => json.options?.some((option) => option.value === value) ?? true;
  if ("values" in interaction && !interaction.values.every(isOffered)) return undefined;
  return () => props.handler.call(page, interaction as never);
}

function adviseOnce(advice: string, pageId: string): void {
  if (!advisedPages.has(pageId)) console.warn(advice);
  advisedPages.add(pageId);
}
