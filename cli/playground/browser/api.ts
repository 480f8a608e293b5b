import type { Deed, Outcome, Snapshot, WireValue } from "../screen/wire.ts";

export const BASE = document.body.dataset.base ?? "";
const headers = { "Quire-Playground": "1" };

/** The ids of who is acting, and where. */
export type Seat = { user: string; channel: string };

export async function fetchSnapshot(seat: Seat, after: string, signal: AbortSignal): Promise<Snapshot> {
  const response = await fetch(`${BASE}/api/snapshot?${new URLSearchParams({ ...seat, after })}`, { headers, signal });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export async function sendDeed(seat: Seat, deed: Deed): Promise<Outcome> {
  try {
    const url = `${BASE}/api/deeds?${new URLSearchParams(seat)}`;
    const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(deed) });
    return await response.json();
  } catch {
    return { problem: "Quire did not answer. Is it still running?" };
  }
}

export function encodeFile(file: File): Promise<WireValue> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).split(",")[1] ?? "" });
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
