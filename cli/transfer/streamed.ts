/** A request body that is sent as it is read. With a redirect to follow, `fetch` would keep a copy of all of it. */
export function streamed(body: AsyncIterable<Uint8Array>): RequestInit {
  return { body, duplex: "half", redirect: "error" };
}
