import dayjs from "dayjs";
import advancedFormat from "dayjs/plugin/advancedFormat.js";
import customParseFormat from "dayjs/plugin/customParseFormat.js";
import duration from "dayjs/plugin/duration.js";
import isBetween from "dayjs/plugin/isBetween.js";
import isoWeek from "dayjs/plugin/isoWeek.js";
import isSameOrAfter from "dayjs/plugin/isSameOrAfter.js";
import isSameOrBefore from "dayjs/plugin/isSameOrBefore.js";
import relativeTime from "dayjs/plugin/relativeTime.js";
import timezone from "dayjs/plugin/timezone.js";
import utc from "dayjs/plugin/utc.js";

// A function cannot import a plugin, so the usual ones are there already.
const FORMATS = [customParseFormat, advancedFormat, relativeTime];
const CALENDAR = [utc, timezone, duration, isoWeek, isBetween, isSameOrAfter, isSameOrBefore];
for (const plugin of [...FORMATS, ...CALENDAR]) dayjs.extend<unknown>(plugin as dayjs.PluginFunc);

export { dayjs };
