import type { Api } from "../support/quire.ts";

export async function upload(api: Api, query: Record<string, any>, content = "sample", type = "text/plain") {
  const answer = await api.send("POST", `/files?${new URLSearchParams(query)}`, content, { "Content-Type": type });
  if (answer.status !== 201) throw new Error(`The upload gave ${answer.status}: ${JSON.stringify(answer.body)}`);
  return answer.body;
}
