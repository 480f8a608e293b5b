import { type Choice, combobox, matching } from "./combobox.ts";
import { all, create, on, one } from "./dom.ts";

function destinations(): Choice[] {
  return all<HTMLAnchorElement>(".sidebar nav a").map((link) => ({
    value: link.href,
    label: link.text,
    description: [link.closest("ul")?.ariaLabel, link.title].filter(Boolean).join(" · "),
  }));
}

function open(): void {
  if (one(".palette")) return;
  const input = create("input", { id: "quick-search", type: "text", placeholder: "Go to…", "aria-label": "Go to" });
  const box = combobox(input, ({ value }) => location.assign(value));
  const dialog = create("dialog", { class: "dialog palette", "aria-label": "Quick search" }, input, box.list);
  const search = (): void => box.offer(matching(destinations(), input.value));
  input.addEventListener("input", search);
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  search();
}

export function runQuickSearch(): void {
  const keys = one("[data-quick-search] kbd");
  if (!keys) return;
  if (/Mac|iP/.test(navigator.userAgent)) keys.dataset.keys = "⌘K";
  on("click", "[data-quick-search]", open);
  addEventListener("keydown", (event) => {
    if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    open();
  });
}
