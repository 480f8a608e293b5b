import { expect, test } from "vitest";
import { classifyHost } from "../../workers/compute/gateway/addresses.ts";
import { checkDestination } from "../../workers/compute/gateway/destination.ts";

// These are pure functions: nothing here makes a request or looks up a name.

const HOSTS = {
  private: `127.0.0.1 127.1 0x7f.0.0.1 0177.0.0.1 2130706433 0.0.0.0 10.2.3.4 100.64.0.1 169.254.169.254 172.16.0.1
    172.31.255.255 192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 [::1] ::ffff:10.0.0.1 64:ff9b::7f00:1 fd00::1
    fe80::1 ff02::1 2002:7f00:1:: 2001::1 localhost LOCALHOST. app.localhost printer.local db.internal intranet a%b`,
  public: "9.255.255.255 11.0.0.0 100.128.0.1 172.15.255.255 172.32.0.0 223.255.255.255 2606:4700::1 ::ffff:11.0.0.1",
  name: "example.com localhost.example.com 10.example.com",
};

test.each(Object.entries(HOSTS))("hosts that are %s", (kind, hosts) => {
  expect(hosts.split(/\s+/).filter((host) => classifyHost(host) !== kind)).toEqual([]);
});

test.each([
  ["https://example.com", "", ["11.0.0.1"], "allowed"],
  ["https://example.com", "", ["11.0.0.1", "fd00::1"], "private address"],
  ["https://example.com", "", [], "does not resolve"],
  ["https://example.com", "other:1, Example.com:443", ["10.0.0.1"], "allowed"],
  ["http://10.0.0.1:81", "10.0.0.1:80", [], "add 10.0.0.1:81"],
  ["http://10.0.0.1:80@10.0.0.2", "10.0.0.1:80", [], "add 10.0.0.2:80"],
  ["file:///notes.txt", "", [], "http: and https:"],
])("%s with the allow-list %j and the addresses %j: %s", async (url, allowList, addresses, verdict) => {
  const checked = checkDestination(new URL(url), { allowList, resolve: async () => addresses });
  expect(await checked.then(() => "allowed", String)).toContain(verdict);
});
