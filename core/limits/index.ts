import { backup } from "./backup.ts";
import { browser } from "./browser.ts";
import { adminConsole } from "./console.ts";
import { csv } from "./csv.ts";
import { data } from "./data.ts";
import { discord } from "./discord.ts";
import { files } from "./files.ts";
import { functions } from "./functions.ts";
import { notifications } from "./notifications.ts";
import { pages } from "./pages.ts";
import { people } from "./people.ts";
import { request } from "./request.ts";
import { templates } from "./templates.ts";
import { tools } from "./tools.ts";
import { views } from "./views.ts";

/** Every limit of size, nesting, time and rate. A refusal names the one that it met. */
export const limits = {
  request,
  data,
  csv,
  backup,
  files,
  people,
  notifications,
  pages,
  functions,
  templates,
  tools,
  discord,
  views,
  browser,
  console: adminConsole,
} as const;
