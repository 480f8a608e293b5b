import { errorResponse } from "../../http/error-response.ts";

export function failureResponse(thrown: unknown, _request: Request): Response | Promise<Response> {
  return errorResponse(thrown);
}
