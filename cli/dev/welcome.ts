import { columns } from "../command.ts";
import { call, listAll, type Site } from "../site.ts";
import { styled } from "../terminal.ts";

const PAGES_SHOWN = 4;

/** What a newcomer needs in order to start clicking. */
export async function welcome(site: Site, playgroundUrl: string | null): Promise<string> {
  const home = `/${site.workspace}`;
  const [pages, navigation, link] = await Promise.all([
    listAll<{ name: string; slug: string; status: string; showInNavShell: boolean }>(site, "/pages"),
    call<{ groups: { pages: string[] }[] }>(site, "GET", "/pages/navigation"),
    call<{ url: string }>(site, "POST", "/_/api/sign-in-link", { next: home }),
  ]);
  const listed = pages.filter(({ status, showInNavShell }) => status === "published" && showInNavShell);
  const order = [...navigation.groups.flatMap((group) => group.pages), ...listed.map(({ slug }) => slug)];
  listed.sort((one, other) => order.indexOf(one.slug) - order.indexOf(other.slug));

  const rows: [string, string | null][] = [
    ["Sign in (once)", link.url],
    ...listed.slice(0, PAGES_SHOWN).map(({ name, slug }): [string, string] => [name, `${site.url}${home}/${slug}`]),
    ["Tools", `${site.url}${home}/tools`],
    ["Console", `${site.url}/_/console`],
    ["Discord playground", playgroundUrl],
    ["API", `${site.url}/workspace/${site.workspace}/api/v1`],
    ["Admin token", site.token],
  ];
  const table = columns(rows.filter((row): row is [string, string] => row[1] !== null));
  return `\n${styled("bold", `Quire is running at ${site.url}`)}\n\n${table}\n`;
}
