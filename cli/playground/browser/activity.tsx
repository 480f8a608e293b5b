import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Activity } from "../screen/wire.ts";
import { useSession } from "./session.ts";

/** Every interaction and REST call, newest first, each with its JSON. */
export function ActivityPanel(): VNode {
  const { activity } = useSession();
  return (
    <aside class="activity" aria-label="Activity">
      <h2 class="bar">Activity</h2>
      <div class="scroller">
        {activity.length === 0 && <p class="item muted">Interactions and REST calls appear here.</p>}
        {activity.map((entry) => (
          <Entry key={entry.key} entry={entry} />
        ))}
      </div>
    </aside>
  );
}

function Entry({ entry: { title, outcome, problem, sent, answer } }: { entry: Activity }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class={problem ? "entry failed" : "entry"} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class="clipped">{title}</span>
        <small>{outcome}</small>
        {problem && <small class="danger">{problem}</small>}
      </summary>
      {isOpen && <Json heading="Sent" value={sent} />}
      {isOpen && <Json heading="Answer" value={answer} />}
    </details>
  );
}

function Json({ heading, value }: { heading: string; value: unknown }): VNode {
  return (
    <>
      <p class="heading">{heading}</p>
      <pre>{JSON.stringify(value, null, 1) ?? "Nothing"}</pre>
    </>
  );
}
