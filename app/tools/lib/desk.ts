import { records } from "quire";

export interface Customer {
  name: string;
  email?: string;
  tier: string;
  city?: string;
}

export interface Order {
  orderNumber: string;
  /** A customer's id. */
  customer?: string;
  total: number;
  status: "new" | "packed" | "shipped" | "delivered" | "refunded";
  notes?: string;
}

export const customers = records<Customer>("customers");
export const orders = records<Order>("orders");

export function money(amount: number): string {
  return amount.toLocaleString("en-US", { style: "currency", currency: "USD" });
}
