const LOOPBACK_NAME = /^(127\.0\.0\.1|\[::1\]|(.+\.)?localhost)$/;

/** Whether a URL names this machine by a name that nobody else's DNS can point here. */
export function isLoopback(url: string): boolean {
  return LOOPBACK_NAME.test(URL.parse(url)?.hostname ?? "");
}
