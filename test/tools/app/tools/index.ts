import { Interval, io, Layout, Page } from "quire/tools";
import { errors } from "./witness.ts";

const interval = new Interval({
  onError: ({ error, route, user }) => errors.push(`${route} ${user.role} ${error}`),
  routes: {
    errors: new Page({
      name: "Errors",
      handler: () => new Layout({ children: [io.display.code("", { code: errors.join("\n") })] }),
    }),
    enqueue: async (_io, { params }) => {
      const queued = { count: 0, big: 2n ** 64n, when: new Date(5), none: undefined };
      return (await interval.enqueue("runs/params", { assignee: params.to?.toString(), params: queued })).id;
    },
    enqueueMisspelt: () => interval.enqueue("runs/parms"),
    announce: () => interval.notify({ message: "Doors close.", delivery: [{ to: "porter@example.com" }] }),
    upright: new Page({
      name: "Upright",
      handler() {
        const data = Array.from({ length: 6 }, (_, index) => ({ bay: `Bay ${index + 1}`, load: index }));
        return new Layout({ children: [io.display.table("Bays", { data, orientation: "vertical" })] });
      },
    }),
    dequeue: async (_io, { params }) => typeof (await interval.dequeue(String(params.id))).params?.big,
    add: () => interval.routes.add("added", () => "from an added route"),
    remove: () => interval.routes.remove("added"),
  },
});

await interval.listen();
