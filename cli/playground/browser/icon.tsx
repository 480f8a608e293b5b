import type { VNode } from "preact";

const PATHS = {
  text: "M4 9h16M4 15h16M10 3 8 21M16 3l-2 18",
  forum: "M4 4h16v12H9l-5 4zM8 8h8M8 12h5",
  thread: "M6 4v8a4 4 0 0 0 4 4h9m-4-4 4 4-4 4",
  dm: "M16 12a4 4 0 1 1-8 0 4 4 0 0 1 8 0v1.5a2.5 2.5 0 0 0 5 0V12a9 9 0 1 0-4 7.5",
  menu: "M4 6h16M4 12h16M4 18h16",
  more: "M5 11v2m7-2v2m7-2v2",
  activity: "M3 12h4l3-8 4 16 3-8h4",
  send: "M12 19V5m-6 6 6-6 6 6",
  down: "m6 9 6 6 6-6",
  link: "M14 4h6v6m0-6-9 9m7 1v6H4V6h6",
  file: "M14 3H6v18h12V7zm0 0v4h4",
  eye: "M2 12s4-7 10-7 10 7 10 7-4 7-10 7S2 12 2 12m8 0a2 2 0 1 0 4 0 2 2 0 0 0-4 0",
  plus: "M12 5v14M5 12h14",
  check: "m5 12 5 5 9-10",
  warning: "M12 8v5m0 3v.1M3 12a9 9 0 1 0 18 0 9 9 0 0 0-18 0",
};

export function Icon({ name }: { name: keyof typeof PATHS }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function Avatar({ id, name, isBot }: { id: string; name: string; isBot?: boolean }): VNode {
  const initials = name.split(" ").map((word) => [...word][0]);
  // The golden angle keeps neighbouring ids far apart in colour.
  const hue = isBot ? 275 : (Number(id.slice(-4)) * 137.5 + 30) % 360;
  return (
    <span class="avatar" style={{ "--hue": hue }} aria-hidden="true">
      {initials.slice(-2).join("").toUpperCase()}
    </span>
  );
}
