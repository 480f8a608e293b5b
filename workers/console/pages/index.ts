import { screens } from "../kit/screens.ts";
import { editBlock, newBlock } from "./block.ts";
import { compare } from "./compare.ts";
import { json } from "./json.ts";
import { DESCRIPTION, list } from "./list.ts";
import { outline } from "./outline.ts";
import { settings } from "./settings.ts";
import { versions } from "./versions.ts";

export const pages = screens(
  { name: "Pages", description: DESCRIPTION },
  {
    "": list,
    "*": outline,
    "*/block": editBlock,
    "*/block/new": newBlock,
    "*/json": json,
    "*/versions": versions,
    "*/versions/compare": compare,
    "*/settings": settings,
  },
);
