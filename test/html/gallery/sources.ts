import { QuireError } from "../../../core/errors.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Outcome, Submission, ViewRequest, ViewSource } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import { content } from "./content.ts";
import { dashboard } from "./dashboard.ts";
import { CUSTOMERS, everyInput, input } from "./inputs.ts";
import { board, calendar } from "./planning.ts";
import { command, link, type Order, ordersTable, section, text } from "./samples.ts";

/** What one workspace of the gallery remembers. */
export interface State {
  orders: Order[];
  performed: (Submission & { timeZone: string })[];
  /** The view at `/custom`, and the theme, as a test last put them. */
  custom: View;
  theme: object;
}

const only = (title: string, ...nodes: ViewNode[]): View => ({
  title,
  sections: [section("main", "single-column", nodes)],
});

function orders(state: State, params: Record<string, string>): View {
  const table = ordersTable(state.orders, params, ({ number }) => ({
    open: link("Open", { open: number }),
    actions: [
      command("Ship", `ship ${number}`),
      command("Fail", "fail"),
      command("Delete", `delete ${number}`, {
        style: "danger",
        confirm: { title: `Delete ${number}?`, message: "This cannot be undone." },
      }),
    ],
  }));
  const comment: ViewNode = {
    id: "comment",
    type: "form",
    title: "Leave a comment",
    children: [input("comment", "Comment", { input: "text" })],
    submit: [command("Post", "post")],
  };
  const dialog: ViewNode = {
    id: "details",
    type: "dialog",
    title: `Order ${params.open}`,
    size: "medium",
    close: { type: "params", set: { open: null } },
    children: [{ id: "facts", type: "fields", fields: [{ label: "Number", value: text(params.open ?? "") }] }],
    actions: [link("Done", { open: null })],
  };
  return only("Orders", { ...table, download: "orders" }, comment, ...(params.open ? [dialog] : []));
}

const VIEWS: Record<string, (state: State, params: Record<string, string>) => View> = {
  dashboard,
  content,
  orders,
  inputs: (_, params) => only("Inputs", everyInput(params)),
  planning: (state, params) => only("Planning", board(state.orders), calendar(params)),
  custom: (state) => state.custom,
};

function refusedForm({ params }: ViewRequest, { values }: Submission): Outcome {
  const form = everyInput(params);
  const children = form.children.map((child: any) =>
    child.disabled
      ? child
      : {
          ...child,
          value: (values[child.name] ?? []).filter(Boolean),
          error: child.name === "title" ? "Choose another title." : undefined,
        },
  );
  return {
    status: "refused",
    message: "Check the form.",
    view: only("Inputs", { ...form, children, error: "Check the form." }),
  };
}

function perform(state: State, request: ViewRequest, submission: Submission): Outcome {
  const [verb, number] = submission.command.split(" ");
  const order = state.orders.find((order) => order.number === number);
  const { to: [to] = [], title: [title] = [] } = submission.values;
  if (verb === "fail") throw new QuireError("FORBIDDEN", "Only a manager may do that.");
  if (title === "no") return refusedForm(request, submission);
  if (to === "delivered") return { status: "refused", code: "CONFLICT", message: "Only the courier delivers." };

  state.performed.push({ ...submission, timeZone: request.timeZone });
  if (order && to) order.stage = to;
  if (verb === "delete") state.orders = state.orders.filter((other) => other !== order);
  return {
    status: "done",
    message: `Done: ${submission.command}`,
    goTo: verb === "save" ? { type: "page", slug: "orders" } : undefined,
  };
}

export function openSource(slug: string, state: State): ViewSource {
  if (slug === "private") throw new QuireError("UNAUTHORIZED", "Sign in first.");
  if (slug === "forbidden") throw new QuireError("FORBIDDEN", 'This page needs the role "manager".');
  if (slug === "broken") throw new Error("a secret cause");
  const view = VIEWS[slug];
  if (!view) throw new QuireError("NOT_FOUND", `There is no page "${slug}".`);
  return {
    resolve: async ({ params }) => view(state, params),
    perform: async (request, submission) => perform(state, request, submission),
    lookup: async (_, __, query) => CUSTOMERS.filter(({ label }) => label.includes(query)),
    download: async ({ params }) => ({
      name: "örders.csv",
      type: "text/csv",
      stream: () => new Blob([`search\n${params.q}`]).stream(),
    }),
  };
}
