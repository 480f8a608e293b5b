import { component, type Field, inputOptions } from "../component.ts";

export const confirm = component({
  isExclusive: true,
  options: inputOptions.pick({ helpText: true }),
  create: (): Field<boolean> => ({
    initial: [],
    readsEmpty: true,
    buttons: [
      { label: "Confirm", value: true },
      { label: "Cancel", value: false, theme: "secondary" },
    ],
    draw: ({ name, label, help }) => ({ type: "heading", id: name, title: label, description: help }),
    read: (_given, _place, pressed) => pressed.value === true,
    show: (isConfirmed) => ({ type: "text", text: isConfirmed ? "Confirmed" : "Declined" }),
  }),
});
