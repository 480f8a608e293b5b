import { records } from "quire";
import {
  Page,
  PageInteractableButton,
  PageStringSelect,
  type RenderedPage,
  type SelectMenuInteraction,
} from "quire/discord";

const PAGE_SIZE = 5;
const ANY = "any";
export const NEWEST_FIRST = { field: "orderNumber", direction: "desc" } as const;
export const STATUSES = ["new", "packed", "shipped", "delivered", "refunded"];

export const orders = records<{ orderNumber: string; total: number; status: string; dueDate?: string }>("orders");

interface SearchState {
  page: number;
  status: string;
}

/** Only the question is stored. The orders are read afresh for each render. */
export default class OrderSearch extends Page<{ text: string; status: string | null }, SearchState> {
  static pageId = "order-search";
  static readsOutsideData = true;
  state: SearchState = { page: 1, status: this.props.status ?? ANY };

  previous(): void {
    this.setState(({ page }) => ({ page: page - 1 }));
  }

  next(): void {
    this.setState(({ page }) => ({ page: page + 1 }));
  }

  filter({ values: [status = ANY] }: SelectMenuInteraction): void {
    this.setState({ status, page: 1 });
  }

  async render(): Promise<RenderedPage> {
    const { page, status } = this.state;
    const where = status === ANY ? undefined : { status };
    const search = this.props.text || undefined;
    const { data, meta } = await orders.list({ where, search, sort: NEWEST_FIRST, page, pageSize: PAGE_SIZE });
    const total = meta.total;
    const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
    const fields = data.map(({ data: order }) => ({
      name: order.orderNumber,
      value: [order.status, `$${order.total.toFixed(2)}`, order.dueDate && `due ${order.dueDate}`]
        .filter(Boolean)
        .join(" · "),
    }));
    const options = [ANY, ...STATUSES].map((value) => ({
      label: `Status: ${value}`,
      value,
      default: value === status,
    }));

    return {
      embeds: [
        {
          title: "Orders",
          description: total === 0 ? "No order matches." : undefined,
          fields,
          footer: { text: `Page ${page} of ${pages} · ${total} found` },
        },
      ],
      components: [
        [new PageStringSelect({ options, handler: this.filter })],
        [
          new PageInteractableButton({ label: "Previous", disabled: page <= 1, handler: this.previous }),
          new PageInteractableButton({ label: "Next", disabled: page >= pages, handler: this.next }),
        ],
      ],
    };
  }
}
