import Tally from "./tally.ts";

export default class Guarded extends Tally {
  static pageId = "guarded";
  static openerOnly = true;
}
