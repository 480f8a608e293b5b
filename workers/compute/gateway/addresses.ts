// Which hosts are on the public internet. Pure, so that it can be tested without a request.

type Range = [prefix: string, bits: number];

const IPV4_NOT_PUBLIC: Range[] = [
  ["0.0.0.0", 8],
  ["10.0.0.0", 8],
  ["100.64.0.0", 10],
  ["127.0.0.0", 8],
  ["169.254.0.0", 16],
  ["172.16.0.0", 12],
  ["192.0.0.0", 24],
  ["192.0.2.0", 24],
  ["192.88.99.0", 24],
  ["192.168.0.0", 16],
  ["198.18.0.0", 15],
  ["198.51.100.0", 24],
  ["203.0.113.0", 24],
  ["224.0.0.0", 3],
];

const IPV6_GLOBAL: Range = ["2000::", 3];
/** Within the global range: protocol assignments such as Teredo, documentation, and 6to4. */
const IPV6_NOT_PUBLIC: Range[] = [
  ["2001::", 23],
  ["2001:db8::", 32],
  ["2002::", 16],
  ["3fff::", 20],
];
/** These end in an IPv4 address, which decides: mapped addresses, and NAT64. */
const IPV6_CARRIERS: Range[] = [
  ["::ffff:0:0", 96],
  ["64:ff9b::", 96],
];

const LOCAL_NAME = /^[^.]*$|\.(?:localhost|local|localdomain|internal|intranet|lan|home|corp|home\.arpa)$/;

/** Whether a host is surely not public, surely public, or a name that depends on what it resolves to. */
export function classifyHost(host: string): "private" | "public" | "name" {
  // The URL parser turns every spelling of an address (octal, hexadecimal, one number) into the usual one.
  const bracketed = host.includes(":") && !host.startsWith("[") ? `[${host}]` : host;
  const name = URL.parse(`http://${bracketed}`)?.hostname.replace(/\.+$/, "") ?? "";
  if (name.startsWith("[")) return isPublicIpv6(bitsOf(name.slice(1, -1))) ? "public" : "private";
  if (/^\d+(?:\.\d+){3}$/.test(name)) return isPublicIpv4(bitsOf(name)) ? "public" : "private";
  return LOCAL_NAME.test(name) ? "private" : "name";
}

/** `host:port` as the allow-list writes it. */
export function authorityOf({ hostname, port, protocol }: URL): string {
  return `${hostname}:${port || (protocol === "https:" ? 443 : 80)}`;
}

export function isAllowListed(url: URL, allowList: string): boolean {
  return allowList.split(",").some((entry) => entry.trim().toLowerCase() === authorityOf(url));
}

function isPublicIpv4(bits: string): boolean {
  return !IPV4_NOT_PUBLIC.some((range) => isIn(bits, range));
}

function isPublicIpv6(bits: string): boolean {
  if (IPV6_CARRIERS.some((range) => isIn(bits, range))) return isPublicIpv4(bits.slice(-32));
  return isIn(bits, IPV6_GLOBAL) && !IPV6_NOT_PUBLIC.some((range) => isIn(bits, range));
}

function isIn(bits: string, [prefix, length]: Range): boolean {
  return bits.startsWith(bitsOf(prefix).slice(0, length));
}

/** An address in its usual spelling, as binary digits. */
function bitsOf(address: string): string {
  const binary = (parts: string[], radix: number, width: number): string =>
    parts.map((part) => Number.parseInt(part, radix).toString(2).padStart(width, "0")).join("");
  if (!address.includes(":")) return binary(address.split("."), 10, 8);
  const [head = "", tail = ""] = address.split("::").map((half) => binary(half.split(":").filter(Boolean), 16, 16));
  return head + tail.padStart(128 - head.length, "0");
}
