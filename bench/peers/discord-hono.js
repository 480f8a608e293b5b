import { DiscordHono, makeActionRow, makeButton } from "discord-hono";

// It stores nothing, so the count travels in the button's custom id.
export default new DiscordHono().component("add", (c) => {
  const count = Number(c.ref.custom_value ?? 0) + 1;
  const button = makeButton("add", "Add one").custom_value(String(count));
  return c.update().res({ content: `Count: ${count}`, components: [makeActionRow([button])] });
});
