import { type Choice, component, type Field, inputOptions } from "../component.ts";

export const CONFIRM_BUTTONS: Choice[] = [
  { label: "Confirm", value: true },
  { label: "Cancel", value: false, theme: "secondary" },
];

export const confirm = component({
  isExclusive: true,
  options: inputOptions.pick({ helpText: true }),
  create: (): Field<boolean> => ({
    initial: [],
    readsEmpty: true,
    buttons: CONFIRM_BUTTONS,
    draw: ({ name, label, help, error }) => [
      { type: "heading", id: name, title: label, description: help },
      ...(error ? [{ type: "notice", id: `${name}-error`, level: "error", message: error } as const] : []),
    ],
    read: (_given, _place, pressed) => pressed.value === true,
    show: (isConfirmed) => ({ type: "text", text: isConfirmed ? "Confirmed" : "Declined" }),
  }),
});
