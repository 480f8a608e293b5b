import { button, create, one } from "../dom.ts";
import { takeOver } from "./text-area.ts";

interface Tool {
  label: string;
  face: string;
  command: string;
  /** The tag of the block that it makes. */
  block?: string;
}

const TOOLS: Tool[] = [
  { label: "Bold", face: "B", command: "bold" },
  { label: "Italic", face: "I", command: "italic" },
  { label: "Underline", face: "U", command: "underline" },
  { label: "Heading", face: "Heading", command: "formatBlock", block: "h2" },
  { label: "Quote", face: "Quote", command: "formatBlock", block: "blockquote" },
  { label: "Bullets", face: "Bullets", command: "insertUnorderedList" },
  { label: "Numbers", face: "Numbers", command: "insertOrderedList" },
  { label: "Link", face: "Link", command: "createLink" },
];

function isInEffect({ command, block }: Tool): boolean {
  return block ? document.queryCommandValue(command) === block : document.queryCommandState(command);
}

// `execCommand` is deprecated, but nothing else edits rich text and keeps the browser's undo history.
function use(tool: Tool): void {
  if (tool.command !== "createLink") {
    document.execCommand(tool.command, false, tool.block && isInEffect(tool) ? "p" : tool.block);
    return;
  }
  const url = prompt("Address of the link (empty removes it)");
  if (url !== null) document.execCommand(url ? "createLink" : "unlink", false, url);
}

export default function mountRichText(host: HTMLElement): void {
  const { area, attributes, save } = takeOver(host, () => page.focus());
  const page = create("div", {
    ...attributes,
    class: "prose",
    role: "textbox",
    "aria-multiline": "true",
    "aria-placeholder": area.placeholder,
    contenteditable: String(!area.disabled),
  });
  page.append(one<HTMLTemplateElement>("template", host)?.content ?? "");

  const buttons = TOOLS.map((tool) => {
    const element = button(
      { class: `button quiet compact ${tool.command}`, "aria-label": tool.label },
      tool.face,
      () => {
        page.focus();
        use(tool);
        showEffects();
      },
    );
    return Object.assign(element, { disabled: area.disabled });
  });
  const showEffects = (): void => {
    for (const [index, tool] of TOOLS.entries()) buttons[index]?.setAttribute("aria-pressed", String(isInEffect(tool)));
  };
  const toolbar = create("div", { class: "toolbar", role: "group", "aria-label": "Formatting" }, ...buttons);

  document.execCommand("defaultParagraphSeparator", false, "p");
  toolbar.addEventListener("mousedown", (event) => event.preventDefault());
  page.addEventListener("keyup", showEffects);
  page.addEventListener("mouseup", showEffects);
  page.addEventListener("input", () => save(page.textContent.trim() || one("img", page) ? page.innerHTML : ""));
  host.append(toolbar, page);
}
