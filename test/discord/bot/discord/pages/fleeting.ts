import Tally from "./tally.ts";

export default class Fleeting extends Tally {
  static pageId = "fleeting";
  static expiresAfter = 1500;
}
