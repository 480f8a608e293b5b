import { listBoards } from "../../../core/boards/boards.ts";
import { boardSchema, newBoardSchema } from "../../../core/boards/schemas.ts";
import { pagedSchema, pageOf, pagingSchema } from "../../../core/paging.ts";
import { postBoard, stopBoard } from "../../boards.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";

export const boardRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/boards",
    summary: "Post a public page to a Discord channel, as a board that keeps itself up to date",
    body: newBoardSchema,
    answer: boardSchema,
    status: 201,
    handle: ({ scope, body }) => postBoard(scope, body),
  }),
  route({
    method: "GET",
    path: "/boards",
    summary: "List the live boards",
    query: pagingSchema,
    answer: pagedSchema(boardSchema),
    async handle({ scope, query }) {
      const boards = (await listBoards(scope)).map(({ collections: _, ...board }) => board);
      return pageOf(boards, query);
    },
  }),
  route({
    method: "DELETE",
    path: "/boards/:id",
    summary: "Stop a board, and clear its message",
    handle: ({ scope, params }) => stopBoard(scope, params.id),
  }),
];
