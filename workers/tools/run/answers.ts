import type { FieldsNode, ViewNode } from "../../../core/view/nodes.ts";
import type { LabelledValue } from "../../../core/view/values.ts";

const ID_PREFIX = "answer-";

export function answerNode(id: string, answer: LabelledValue): FieldsNode {
  return { type: "fields", id: ID_PREFIX + id, layout: "list", fields: [answer] };
}

function isAnswer(node: ViewNode | undefined): node is FieldsNode {
  return node?.type === "fields" && node.id.startsWith(ID_PREFIX);
}

/** Answers with nothing shown between them read best as one list. */
export function joinAnswers(nodes: readonly ViewNode[]): ViewNode[] {
  const joined: ViewNode[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (isAnswer(last) && isAnswer(node)) joined.splice(-1, 1, { ...last, fields: [...last.fields, ...node.fields] });
    else joined.push(node);
  }
  return joined;
}
