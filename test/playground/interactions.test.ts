import { describe, expect, test } from "vitest";
import { type Interaction, InteractionFailed, textOf } from "../../cli/playground/discord/index.ts";
import { button, formWith, label, row, useBot } from "./bot.ts";

const bot = useBot();
const member = () => bot.discord.user("member");
const MODAL = {
  custom_id: "form",
  title: "Form",
  components: [label("Name", { type: 4, style: 1, custom_id: "name" })],
};

async function panel(more = {}) {
  bot.answers(4, { content: "First", components: [row(button("Next"))], ...more });
  return member().command("go");
}

async function failureOf(acting: Promise<unknown>): Promise<Interaction> {
  const error = await acting.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InteractionFailed);
  return (error as InteractionFailed).interaction;
}

describe("the first answer", () => {
  const DATA: Record<number, unknown> = { 4: { content: "Hi" }, 7: { content: "Hi" }, 8: { choices: [] }, 9: MODAL };
  const starts: Record<string, () => Promise<() => Promise<unknown>>> = {
    command: async () => () => member().command("go"),
    click: async () => {
      const shown = await panel();
      return () => member().click(shown, "Next");
    },
    autocomplete: async () => () => member().send(4, { name: "go" }),
    "modal from a command": async () => {
      bot.answers(9, MODAL);
      const opened = await member().command("go");
      return () => member().submit(opened, { Name: "x" });
    },
    "modal from a click": async () => {
      const shown = await panel();
      bot.answers(9, MODAL);
      const opened = await member().click(shown, "Next");
      return () => member().submit(opened, { Name: "x" });
    },
  };

  test.each([
    ["command", [4, 5, 9]],
    ["click", [4, 5, 6, 7, 9]],
    ["autocomplete", [8]],
    ["modal from a command", [4, 5]],
    ["modal from a click", [4, 5, 6, 7]],
  ])("to a %s may be of the types %j", async (kind, allowed) => {
    const act = await starts[kind]();
    const accepted: number[] = [];
    for (const type of [1, 4, 5, 6, 7, 8, 9]) {
      bot.answers(type, DATA[type]);
      await act().then(
        () => accepted.push(type),
        (error) => expect(error.message).toContain("Value must be one of"),
      );
    }
    expect(accepted).toEqual(allowed);
  });

  test("may come by the callback route, once", async () => {
    const results = Promise.withResolvers<any[]>();
    bot.answer = async ({ id, token }) => {
      const answer = () =>
        bot.rest("POST", `/interactions/${id}/${token}/callback?with_response=true`, {
          type: 4,
          data: { content: "Hi" },
        });
      results.resolve([await bot.webhook("GET", { token }, "/messages/@original"), await answer(), await answer()]);
    };
    const reply = await member().command("go");
    const [early, first, second] = await results.promise;
    expect(early).toMatchObject({ status: 404, body: { code: 10015 } });
    expect(first.body).toMatchObject({ interaction: { response_message_id: reply.message.id }, resource: { type: 4 } });
    expect(second).toMatchObject({ status: 400, body: { code: 40060 } });
    expect(reply.answers.map(({ via, isAccepted }) => [via, isAccepted])).toEqual([
      ["callback", true],
      ["callback", false],
    ]);
  });

  test("may carry files inline", async () => {
    bot.answer = () => new Response(formWith({ type: 4, data: {} }, { "sample note.txt": "hello" }));
    const [file] = (await member().command("go")).message.attachments;
    expect(file).toMatchObject({ filename: "sample_note.txt", size: 5 });
    expect(await (await fetch(file.url)).text()).toBe("hello");
  });

  test("that misses the deadline kills the token", async () => {
    bot.discord.rules.deadlineMs = 50;
    bot.answer = () => undefined;
    const missed = await failureOf(member().command("go"));
    expect(missed.failure).toBe("The app did not answer within 50 ms.");
    const late = await bot.rest("POST", `/interactions/${missed.id}/${missed.token}/callback`, { type: 5 });
    expect(late).toMatchObject({ status: 404, body: { code: 10062 } });
    expect((await bot.webhook("POST", missed, "", { content: "Late" })).body.code).toBe(10015);
    expect(member().messages()).toEqual([]);
  });

  test.each([
    [() => new Response("Broken", { status: 500 }), "HTTP 500: Broken"],
    [() => new Response("<p>"), "Expected JSON or a form"],
    [
      () => ({ type: 4, data: { content: "x".repeat(2001) } }),
      "content: Must be between 0 and 2000 in length, not 2001",
    ],
    [() => ({ type: 5, data: { flags: 32768 } }), "takes only the EPHEMERAL flag"],
  ])("that is bad says why: %#", async (answer, reason) => {
    bot.answer = answer;
    expect((await failureOf(member().command("go"))).failure).toContain(reason);
  });
});

describe("the token", () => {
  test("fills in a deferred message with the first follow-up, which keeps its visibility", async () => {
    bot.answers(5);
    const reply = await member().command("go");
    expect(reply.message.flags).toBe(128);
    await bot.webhook("POST", reply, "", { content: "Meant to be private", flags: 64 });
    await bot.webhook("POST", reply, "", { content: "Private", flags: 64 });
    expect(await reply.waitFor()).toMatchObject({ content: "Meant to be private", flags: 0 });
    expect(reply.followUps).toMatchObject([{ content: "Private", flags: 64 }]);
    expect(bot.discord.user("guest").messages().map(textOf)).toEqual(["Meant to be private"]);
    expect(reply.calls).toHaveLength(2);
  });

  test("of a deferred click edits the clicked message, keeping what it leaves out", async () => {
    const shown = await panel();
    bot.answers(6);
    const click = await member().click(shown, "Next");
    await bot.webhook("PATCH", click, "/messages/%40original", { content: "Second" });
    expect([shown.text, shown.controls.length]).toEqual(["Second", 1]);
  });

  test("expires, after which only the channel route works, and not for an ephemeral message", async () => {
    const [open, hidden] = [await panel(), await panel({ flags: 64 })];
    bot.discord.expireTokens();
    const edit = ({ message }: Interaction) =>
      bot.rest("PATCH", `/channels/${message.channel_id}/messages/${message.id}`, { content: "Later" });
    expect(await bot.webhook("PATCH", open, "/messages/@original", {})).toMatchObject({
      status: 401,
      body: { code: 50027 },
    });
    expect((await edit(open)).body.content).toBe("Later");
    expect((await edit(hidden)).body.code).toBe(10008);
  });

  test("finds no message that was deleted, nor another interaction's", async () => {
    const [first, second] = [await panel(), await panel()];
    expect((await bot.webhook("GET", first, `/messages/${second.message.id}`)).body.code).toBe(10008);
    bot.discord.deleteMessage(first.message);
    expect((await bot.webhook("PATCH", first, "/messages/@original", { content: "x" })).body.code).toBe(10008);
  });
});

describe("clicks", () => {
  test("name the interaction that made the message, and an old render is sent as it was", async () => {
    const shown = await panel();
    const old = shown.message;
    bot.answers(7, { content: "Second", components: [] });
    await member().click(shown, "Next");
    await expect(member().click(shown, "Next")).rejects.toThrow('no button "Next"');
    await member().click(old, "Next");
    expect(bot.received.at(-1).message).toMatchObject({ content: "First", interaction_metadata: { id: shown.id } });
  });

  test("on an ephemeral message are its user's alone", async () => {
    const shown = await panel({ flags: 64 });
    await expect(bot.discord.user("guest").click(shown, "Next")).rejects.toThrow("cannot see that message");
  });

  test("by fifty people are in flight together", async () => {
    const shown = await panel();
    const everyone = Promise.withResolvers<void>();
    bot.answer = async () => {
      if (bot.received.length === 51) everyone.resolve();
      await everyone.promise;
      return { type: 6 };
    };
    const users = Array.from({ length: 50 }, (_, n) => bot.discord.user(`user-${n}`));
    await Promise.all(users.map((user) => user.click(shown, "Next")));
    expect(new Set(bot.received.slice(1).map(({ member }) => member.user.id)).size).toBe(50);
  });
});

describe("a redelivery", () => {
  test("is the same interaction, and its answer has no effect", async () => {
    const reply = await panel();
    expect(await reply.redeliver()).toMatchObject({ status: 200, body: { type: 4 } });
    expect(bot.received[1]).toEqual(bot.received[0]);
    expect(member().messages()).toHaveLength(1);
  });

  test("can succeed where the first delivery failed", async () => {
    bot.answer = () => new Response(null, { status: 503 });
    const reply = await failureOf(member().command("go"));
    bot.answers(4, { content: "Back" });
    await reply.redeliver();
    expect([reply.failure, reply.text]).toEqual([null, "Back"]);
  });

  test("answers for a first delivery that is still waiting", async () => {
    bot.answer = () => undefined;
    const first = member().command("go");
    await bot.discord.waitFor(() => bot.received.length === 1);
    bot.answers(4, { content: "Second try" });
    await bot.discord.interactions[0].redeliver();
    expect((await first).text).toBe("Second try");
  });

  test("can race the first", async () => {
    bot.discord.rules.deliveries = 3;
    const reply = await panel();
    await bot.discord.waitFor(() => reply.answers.length === 3);
    expect(reply.answers.filter(({ isAccepted }) => isAccepted)).toHaveLength(1);
  });
});

test("a wait that runs out says what is there and what was refused", async () => {
  const reply = await panel();
  await bot.webhook("PATCH", reply, "/messages/@original", { embeds: [{}] });
  bot.discord.rules.waitMs = 20;
  await expect(reply.waitFor("Second")).rejects.toThrow(/Second after \/go[\s\S]*First[\s\S]*An embed must show/);
});
