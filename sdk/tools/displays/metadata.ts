import * as z from "zod";
import type { LabelledValue } from "../../../core/view/values.ts";
import { component, type Display, type Place } from "../component.ts";
import { evaluate, type Lazy } from "../parts/lazy.ts";
import type { LinkParams } from "../parts/links.ts";
import type { Image } from "../parts/media.ts";
import type { Primitive } from "../parts/values.ts";
import { drawCell } from "../tables/cells.ts";

export interface MetadataItem {
  label: string;
  value?: Lazy<Primitive | null | undefined>;
  url?: Lazy<string | undefined>;
  image?: Lazy<Image | undefined>;
  route?: Lazy<string | undefined>;
  action?: Lazy<string | undefined>;
  params?: Lazy<LinkParams | undefined>;
}

async function drawItem(item: MetadataItem, place: Place): Promise<LabelledValue> {
  const [label, url, image, route, action, params] = await Promise.all([
    evaluate(item.value),
    evaluate(item.url),
    evaluate(item.image),
    evaluate(item.route),
    evaluate(item.action),
    evaluate(item.params),
  ]);
  const { value } = await drawCell({ label, url, image, route, action, params }, place);
  return { label: item.label, value };
}

const itemSchema = z.custom<MetadataItem>((item) => typeof Object(item).label === "string", "needs a label");

export const metadata = component({
  options: z.object({ data: z.array(itemSchema).readonly(), layout: z.enum(["grid", "list", "card"]).default("grid") }),
  create: ({ data, layout }, { label }): Display => ({
    async draw(place) {
      const fields = await Promise.all(data.map((item) => drawItem(item, place)));
      return { type: "fields", id: place.id, title: label, layout, fields };
    },
  }),
});
