import type { APISelectMenuOption } from "discord-api-types/v10";
import type { ButtonInteraction, SelectMenuInteraction } from "../interactions/component.ts";
import { type EmojiResolvable, resolveEmoji } from "../library/emoji.ts";
import { type ComponentJson, type Encodable, encode, LINK_STYLE, Part } from "../wire/protocol.ts";
import { PageComponent } from "./component.ts";

const BUTTON_STYLES = new Map([
  ["PRIMARY", 1],
  ["SECONDARY", 2],
  ["SUCCESS", 3],
  ["DANGER", 4],
]);
type StyleName = "Primary" | "Secondary" | "Success" | "Danger";

export interface ControlProps<Given> {
  handler(interaction: Given): unknown;
  /** Names the control across renders, so a click on an older render still finds it. A page method needs none. */
  key?: string | number;
  disabled?: boolean;
  /** The handler shows a modal, so Quire must not defer ahead of it. */
  opensModal?: boolean;
}

/** A component with a handler. */
export abstract class PageControl<
  Props extends ControlProps<never> = ControlProps<never>,
> extends PageComponent<Props> {}

interface Face {
  label?: string;
  emoji?: EmojiResolvable;
  disabled?: boolean;
}

function buttonJson({ label, emoji, disabled }: Face, style: number): ComponentJson {
  return { type: Part.button, style, label, emoji: emoji ? resolveEmoji(emoji) : undefined, disabled };
}

type ButtonProps = ControlProps<ButtonInteraction> & Face & { style?: StyleName | Uppercase<StyleName> | number };

export class PageInteractableButton extends PageControl<ButtonProps> {
  /** @internal */
  toComponent(): ComponentJson {
    const { style = "SECONDARY" } = this.props;
    const number = typeof style === "number" ? style : BUTTON_STYLES.get(style.toUpperCase());
    if (!number || number >= LINK_STYLE) {
      throw new Error(`A button's style is PRIMARY, SECONDARY, SUCCESS or DANGER (1 to 4), not "${style}".`);
    }
    return buttonJson(this.props, number);
  }
}

export class PageLinkButton extends PageComponent<Face & { url: string }> {
  /** @internal */
  toComponent(): ComponentJson {
    return { ...buttonJson(this.props, LINK_STYLE), url: this.props.url };
  }
}

interface SelectProps extends ControlProps<SelectMenuInteraction> {
  placeholder?: string;
  minValues?: number;
  maxValues?: number;
}

interface EntitySelectProps extends SelectProps {
  defaultValues?: readonly { id: string; type: "user" | "role" | "channel" }[];
}

function selectJson(type: number, props: EntitySelectProps): ComponentJson {
  const { placeholder, disabled, minValues = 1, maxValues = 1, defaultValues } = props;
  return { type, placeholder, disabled, min_values: minValues, max_values: maxValues, default_values: defaultValues };
}

type SelectOption = Omit<APISelectMenuOption, "emoji"> & { emoji?: EmojiResolvable };

export class PageStringSelect extends PageControl<SelectProps & { options: readonly Encodable<SelectOption>[] }> {
  /** @internal */
  toComponent(): ComponentJson {
    const options = this.props.options.map((given) => {
      const { emoji, ...option } = encode(given);
      return { ...option, emoji: emoji ? resolveEmoji(emoji) : undefined };
    });
    return { ...selectJson(Part.stringSelect, this.props), options };
  }
}

export class PageUserSelect extends PageControl<EntitySelectProps> {
  /** @internal */
  toComponent(): ComponentJson {
    return selectJson(Part.userSelect, this.props);
  }
}

export class PageRoleSelect extends PageControl<EntitySelectProps> {
  /** @internal */
  toComponent(): ComponentJson {
    return selectJson(Part.roleSelect, this.props);
  }
}

export class PageMentionableSelect extends PageControl<EntitySelectProps> {
  /** @internal */
  toComponent(): ComponentJson {
    return selectJson(Part.mentionableSelect, this.props);
  }
}

export class PageChannelSelect extends PageControl<EntitySelectProps & { channelTypes?: readonly number[] }> {
  /** @internal */
  toComponent(): ComponentJson {
    return { ...selectJson(Part.channelSelect, this.props), channel_types: this.props.channelTypes };
  }
}
