export type Step = -1 | 1;

export const STEPS: [label: string, step: Step][] = [
  ["Move up", -1],
  ["Move down", 1],
];

/** The list with this item one place on. `undefined` when it is at that end already. */
export function moved<Item>(list: readonly Item[], item: Item, step: Step): Item[] | undefined {
  const index = list.indexOf(item);
  const neighbour = list[index + step];
  return neighbour === undefined ? undefined : list.with(index, neighbour).with(index + step, item);
}

/** Like `moved`, but from the end of one list an item goes on to the near end of the next. */
export function movedAcross<Item>(lists: readonly Item[][], item: Item, step: Step): Item[][] | undefined {
  const index = lists.findIndex((list) => list.includes(item));
  const [own = [], next] = [lists[index], lists[index + step]];
  const within = moved(own, item, step);
  if (within) return lists.with(index, within);
  if (!next) return undefined;
  const left = own.filter((other) => other !== item);
  return lists.with(index, left).with(index + step, step > 0 ? [item, ...next] : [...next, item]);
}
