import { date, em, entity, number, text } from "bknd";
import { serve } from "bknd/adapter/cloudflare";

const sales = entity("sales", {
  code: text(),
  status: text(),
  region: text(),
  total: number(),
  quantity: number(),
  placedOn: date(),
});

const schema = em({ sales }, ({ index }, { sales }) => {
  index(sales).on(["status", "total"]);
});

// Its quickest set-up: the schema in code, one app for all requests, and no sign-in.
export default serve(
  {
    config: { data: schema.toJSON() },
    options: { mode: "code" },
    onBuilt: (app) => app.em.schema().sync({ force: true }),
    adminOptions: false,
  },
  () => ({ warm: true }),
);
