import { isOpen } from "../../../core/tools/schemas.ts";
import type { Action, Params } from "../../../core/view/actions.ts";
import type { NoticeNode, ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { errorNotice, sectionsOf } from "../screens/parts.ts";
import { breadcrumbsTo, type Site } from "../site.ts";
import { findEntry } from "../trees/entries.ts";
import { targetIn } from "../trees/tree.ts";
import { joinAnswers } from "./answers.ts";
import type { Execution } from "./execution.ts";
import { CANCEL_COMMAND } from "./protocol.ts";
import type { StoredRun, Transcript } from "./transcript.ts";

const DONE_STAYS_DONE = "What it had already done stays done.";

function endingOf({ status, error, redirect }: StoredRun): NoticeNode[] {
  const notice = (level: NoticeNode["level"], message: string, actions?: Action[]): NoticeNode[] => [
    { type: "notice", id: "ending", level, message, actions },
  ];
  const onward: Action[] | undefined = redirect && [{ type: "link", label: "Go on", to: redirect.to }];
  switch (status) {
    case "running":
    case "waiting":
      // Only one screen is sent on by itself, so any other needs a way to follow.
      return onward ? notice("info", "This run has sent you on, and is not yet over.", onward) : [];
    case "succeeded":
      return notice("success", "Completed.");
    case "redirected":
      return notice("success", "Completed.", onward);
    case "failed":
      return [errorNotice("ending", "This run failed", error ?? { name: "Error", message: "The handler failed." })];
    case "canceled":
      return notice("info", `This run was canceled. ${DONE_STAYS_DONE}`);
    case "expired":
      return notice("warning", `This run has expired. ${error?.message} ${DONE_STAYS_DONE}`);
    case "interrupted":
      return notice(
        "warning",
        `This run was interrupted when the server restarted. ${DONE_STAYS_DONE} It will not go on.`,
      );
  }
}

/** A table whose rows have left memory keeps its first page, without the controls that would need the rest. */
function frozen(node: ViewNode): ViewNode {
  if (node.type !== "table" && node.type !== "cards") return node;
  const note = node.pager?.hasNext ? "Only the first page is kept. Run the action again to see the rest." : undefined;
  const still = { search: undefined, pager: undefined, description: note ?? node.description };
  if (node.type === "cards") return { ...node, ...still };
  const columns = node.columns.map((column) => ({ ...column, sortable: false }));
  return { ...node, ...still, columns, sort: undefined, download: undefined };
}

export async function runView(
  site: Site,
  transcript: Transcript,
  params: Params,
  execution?: Execution,
): Promise<View> {
  // Read before the steps are drawn, which takes time in which the run may move on.
  const { run, resultNodes, logs } = transcript;
  const isBusy = run.status === "running";
  const steps = execution?.within((conversation) => conversation.draw(params));
  const again = targetIn(run.mount, run.route, run.query);
  const action: Action = isOpen(run.status)
    ? { type: "command", label: "Cancel run", command: CANCEL_COMMAND }
    : { type: "link", label: "Run again", to: again };

  return {
    title: run.name,
    description: run.description,
    breadcrumbs: [
      ...breadcrumbsTo(site, findEntry(site.tree, run.route)),
      { label: run.name, to: targetIn(run.mount, run.route) },
    ],
    actions: [action],
    sections: sectionsOf([
      ...joinAnswers((await steps) ?? transcript.steps.flatMap((step) => step.nodes.map(frozen))),
      ...(isBusy && execution ? [execution.progress.node] : []),
      ...endingOf(run),
      ...resultNodes,
      ...(logs.length > 0 ? [{ type: "code", id: "log", title: "Log", code: logs.join("\n") } as const] : []),
    ]),
    busy: isBusy,
    warnOnLeave: run.warnOnClose && isOpen(run.status),
  };
}
