export function appendTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): void {
  const set = sets.get(key);
  if (set) set.add(item);
  else sets.set(key, new Set([item]));
}

/** The map under a key, which is made when there is none. */
export function innerMap<Key, InnerKey, Value>(
  maps: Map<Key, Map<InnerKey, Value>>,
  key: Key,
): Map<InnerKey, Value> {
  let inner = maps.get(key);
  if (!inner) maps.set(key, (inner = new Map<InnerKey, Value>()));
  return inner;
}

/** Whether two lists are as long as each other, and match item by item. */
export function areEqual<Left, Right>(
  left: readonly Left[],
  right: readonly Right[],
  matches: (left: Left, right: Right) => boolean = Object.is,
): boolean {
  return (
    left.length === right.length &&
    left.every((item, index) => matches(item, right[index] as Right))
  );
}
