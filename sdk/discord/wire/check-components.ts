import { limits } from "../../../core/limits/index.ts";
import { Checker } from "./checker.ts";
import { allComponents, type ComponentJson, isSelect, Part } from "./protocol.ts";

const most = limits.discord;

type Rule = (check: Checker, component: ComponentJson) => void;

const checkRow: Rule = (check, { components = [] }) => {
  check.size("a row", components.length, "components", most.rowItems, 1);
  if (components.some(isSelect)) check.size("a row with a select", components.length, "components", 1);
  const stray = components.find((each) => !isSelect(each) && each.type !== Part.button && each.type !== Part.textInput);
  if (stray) check.refuse(`a row holds buttons or one select, not a component of type ${stray.type}`);
};

const checkButton: Rule = (check, { label, emoji, url, sku_id }) => {
  if (!label && !emoji && !sku_id) check.refuse("a button needs a label or an emoji");
  check.text("a button's label", label, most.buttonLabelLength);
  check.text("a button's URL", url, most.buttonUrlLength);
  if (url !== undefined && !/^(https?|discord):\/\//.test(url)) check.refuse(`a button's URL "${url}" is not a link`);
};

const checkSelect: Rule = (check, { placeholder, min_values = 1, max_values = 1 }) => {
  check.text("a select's placeholder", placeholder, most.placeholderLength);
  check.size("a select's maxValues", max_values, "values", most.options, 1);
  check.size("a select's minValues", min_values, "values", max_values);
};

function optionsRule(what: string, mostOptions: number, leastOptions: number): Rule {
  return (check, { options = [], max_values = 1 }) => {
    check.size(what, options.length, "options", mostOptions, leastOptions);
    if (max_values > options.length) check.refuse(`${what} has ${options.length} options, under its maxValues`);
    for (const { label, value, description } of options) {
      check.text("an option's label", label, most.optionTextLength, 1);
      check.text("an option's value", value, most.optionTextLength, 1);
      check.text("an option's description", description, most.optionTextLength);
    }
    const values = options.map(({ value }) => value);
    check.unique("the option value", values);
  };
}

const checkSection: Rule = (check, { components = [], accessory }) => {
  check.size("a section", components.length, "texts", most.sectionTexts, 1);
  if (components.some(({ type }) => type !== Part.text)) check.refuse("a section holds only text beside its accessory");
  const fits = accessory?.type === Part.button || accessory?.type === Part.thumbnail;
  if (!fits) check.refuse("a section needs a button or a thumbnail as its accessory");
};

const checkContainer: Rule = (check, { components = [] }) => {
  check.size("a container", components.length, "components", most.layoutComponents, 1);
  if (components.some(({ type }) => type === Part.container)) check.refuse("a container cannot hold a container");
};

const RULES: Record<number, Rule> = {
  [Part.row]: checkRow,
  [Part.button]: checkButton,
  [Part.stringSelect]: optionsRule("a select", most.options, 1),
  [Part.radioGroup]: optionsRule("a radio group", most.groupOptions, 2),
  [Part.checkboxGroup]: optionsRule("a checkbox group", most.groupOptions, 1),
  [Part.section]: checkSection,
  [Part.container]: checkContainer,
  [Part.text]: (check, { content }) => check.text("a text display", content, most.layoutTextLength, 1),
  [Part.thumbnail]: (check, { description }) => check.text("a picture's description", description, most.altTextLength),
  [Part.gallery]: (check, { items = [] }) => {
    check.size("a gallery", items.length, "items", most.files, 1);
    for (const { description } of items) check.text("a picture's description", description, most.altTextLength);
  },
  [Part.file]: (check, { file }) => {
    if (!file?.url.startsWith("attachment://")) check.refuse("a file component needs an attachment:// URL");
  },
  [Part.label]: (check, { label, description }) => {
    check.text("a label", label, most.modalTitleLength, 1);
    check.text("a label's description", description, most.optionTextLength);
  },
  [Part.textInput]: (check, { label, value, placeholder, max_length }) => {
    check.text("a label", label, most.modalTitleLength);
    check.text("a text input's value", value, Number(max_length ?? most.layoutTextLength));
    check.text("a text input's placeholder", placeholder, most.optionTextLength);
    check.size("a text input's maxLength", Number(max_length ?? 1), "characters", most.layoutTextLength, 1);
  },
  [Part.fileUpload]: (check, { max_values = 1 }) => check.size("a file upload", max_values, "files", most.files, 1),
};

/** `components` is flat: every component, at any depth. */
export function checkComponents(check: Checker, components: readonly ComponentJson[]): void {
  for (const component of components) {
    if (component.custom_id !== undefined) check.text("a custom id", component.custom_id, most.customIdLength, 1);
    RULES[component.type]?.(check, component);
    if (isSelect(component)) checkSelect(check, component);
  }
  const customIds = components.map(({ custom_id }) => custom_id);
  check.unique("the custom id or key", customIds);
}

export interface ModalJson {
  custom_id: string;
  title: string;
  components: ComponentJson[];
}

export function checkModal(modal: ModalJson): void {
  const check = new Checker(`Modal "${modal.title}"`);
  check.text("the title", modal.title, most.modalTitleLength, 1);
  check.text("the custom id", modal.custom_id, most.customIdLength, 1);
  check.size("the modal", modal.components.length, "components", most.rowItems, 1);
  const components = allComponents(modal.components);
  if (components.some(({ disabled }) => disabled)) check.refuse("nothing in a modal may be disabled");
  if (components.some(({ required, min_values }) => required !== false && min_values === 0)) {
    check.refuse("an input with minValues 0 needs required: false");
  }
  checkComponents(check, components);
}
