const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da"];
const SHORTEST_NAME = 3;
/** German and Dutch cut theirs to two letters. */
const SHORT_WEEKDAY = /^(?:mo|di|mi|do|fr|sa|so|ma|wo|vr|za|zo)$/i;

function keyOf(word: string): string {
  return word.normalize("NFD").replace(/\P{L}/gu, "").toLowerCase();
}

/** Maps each name, and each beginning of one, to its number. A beginning that two share, like "jui", maps to none. */
function namesOf(part: "month" | "weekday", dates: readonly Date[]): Map<string, number | undefined> {
  const numbers = new Map<string, number | undefined>();
  for (const language of LANGUAGES) {
    const format = new Intl.DateTimeFormat(language, { [part]: "long", timeZone: "UTC" });
    for (const [index, date] of dates.entries()) {
      const name = keyOf(format.format(date));
      for (let length = SHORTEST_NAME; length <= name.length; length++) {
        const key = name.slice(0, length);
        numbers.set(key, numbers.has(key) && numbers.get(key) !== index + 1 ? undefined : index + 1);
      }
    }
  }
  return numbers;
}

let months: Map<string, number | undefined> | undefined;
let weekdays: Map<string, number | undefined> | undefined;

/** 1 to 12 for a month's name, whole or cut short. */
export function monthNamed(word: string): number | undefined {
  months ??= namesOf(
    "month",
    Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2001, month))),
  )
    .set("mrz", 3)
    .set("mrt", 3);
  return months.get(keyOf(word));
}

export function isWeekday(word: string): boolean {
  weekdays ??= namesOf(
    "weekday",
    Array.from({ length: 7 }, (_, day) => new Date(Date.UTC(2001, 0, day + 1))),
  );
  return weekdays.has(keyOf(word)) || SHORT_WEEKDAY.test(word);
}
