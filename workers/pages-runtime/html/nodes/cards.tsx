import type { JSX } from "hono/jsx/jsx-runtime";
import type { Card } from "../../../../core/view/nodes.ts";
import { safeMediaUrl } from "../../../../core/view/urls.ts";
import { ItemActions, Opener } from "../parts/actions.tsx";
import { Block } from "../parts/block.tsx";
import { Controls, NoResults } from "../parts/controls.tsx";
import { PagerBar } from "../parts/pager.tsx";
import type { NodeProps } from "./index.ts";

const IDEAL_WIDTH = 280;
const ASPECT_RATIO = 16 / 9;
/** Columns stretch to fill the row, so they start narrower than the ideal to end up near it. */
const NARROWEST_SHARE = 0.75;

function Cover({ image }: { image: NonNullable<Card["image"]> }): JSX.Element | null {
  const source = safeMediaUrl(image.url);
  if (!source) return null;
  const style = `aspect-ratio:${Number(image.aspectRatio) || ASPECT_RATIO};object-fit:${image.fit === "contain" ? "contain" : "cover"}`;
  return <img src={source} alt={image.alt} style={style} loading="lazy" />;
}

export function CardsBlock({ node, screen }: NodeProps<"cards">): JSX.Element {
  const { id, cards, search, pager, idealWidth = IDEAL_WIDTH } = node;
  const controls = { owner: id, search, pagers: pager ? [pager.param] : [], screen };
  return (
    <Block node={node} screen={screen}>
      <Controls {...controls} />
      {cards.length === 0 ? (
        <div class="panel">
          <NoResults controls={controls} text={node.emptyText} />
        </div>
      ) : (
        <ul class="cards" style={`--width:${idealWidth * NARROWEST_SHARE}px`}>
          {cards.map(({ title, subtitle, image, open, actions }) => (
            <li class="panel flush card">
              {image && <Cover image={image} />}
              <div class="card-text">
                <div>
                  <strong>
                    <Opener open={open} screen={screen}>
                      {title || open?.label}
                    </Opener>
                  </strong>
                  {subtitle && <p class="muted">{subtitle}</p>}
                </div>
                <ItemActions actions={actions} subject={title} screen={screen} />
              </div>
            </li>
          ))}
        </ul>
      )}
      <PagerBar owner={id} pager={pager} shown={cards.length} screen={screen} />
    </Block>
  );
}
