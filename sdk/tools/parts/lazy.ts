/** A value, a promise of one, or a function that gives either. */
export type Lazy<Result> = Result | Promise<Result> | (() => Result | Promise<Result>);

export async function evaluate<Result>(lazy: Lazy<Result>): Promise<Result> {
  return typeof lazy === "function" ? (lazy as () => Result | Promise<Result>)() : lazy;
}
