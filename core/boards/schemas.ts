import * as z from "zod";

export const newBoardSchema = z.strictObject({
  page: z.string().describe("The slug or id of a published, public page."),
  channelId: z
    .string()
    .regex(/^[\w-]{1,40}$/, "must be a Discord channel's id")
    .describe("A channel where the bot may send messages."),
});

export const boardSchema = z.object({
  id: z.string().describe("The id of its message."),
  channelId: z.string(),
  pageId: z.string(),
  createdAt: z.string(),
});

export type NewBoard = z.output<typeof newBoardSchema>;
export type Board = z.output<typeof boardSchema>;
