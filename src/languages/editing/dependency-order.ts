/** A new order for a run of declarations. */
export interface Arrangement<Item> {
  order: Item[];
  /** The others keep their order, and their text is not touched. */
  moved: Set<Item>;
}

export interface Requirement<Item> {
  first: Item;
  then: Item;
}

/**
 * Orders that meet every requirement, the smallest change first: what is needed moves up, or what
 * needs it moves down. Whatever is tied to a moving item goes along, so `mustFollow(later, earlier)`
 * should hold whenever swapping the two could matter.
 */
export function proposeOrders<Item>(
  items: readonly Item[],
  requirements: readonly Requirement<Item>[],
  mustFollow: (later: Item, earlier: Item) => boolean,
): Arrangement<Item>[] {
  const isTied = (later: Item, earlier: Item): boolean =>
    requirements.some(({ first, then }) => first === earlier && then === later) ||
    mustFollow(later, earlier);
  const isMet = (order: readonly Item[], { first, then }: Requirement<Item>): boolean =>
    order.indexOf(first) < order.indexOf(then);

  const arrange = (direction: "up" | "down"): Arrangement<Item> => {
    let order = [...items];
    const moved = new Set<Item>();
    for (const requirement of requirements) {
      if (isMet(order, requirement)) continue;
      const { first, then } = requirement;
      // Moving down is moving up in the reversed list.
      order =
        direction === "up"
          ? lift(order, first, then, isTied, moved)
          : lift(order.reverse(), then, first, (a, b) => isTied(b, a), moved).reverse();
    }
    return { order, moved };
  };

  return [arrange("up"), arrange("down")]
    .filter(({ order, moved }) => moved.size > 0 && requirements.every((r) => isMet(order, r)))
    .sort((left, right) => left.moved.size - right.moved.size)
    .filter(
      ({ order }, index, [best]) => index === 0 || order.some((x, i) => x !== best?.order[i]),
    );
}

function lift<Item>(
  order: readonly Item[],
  item: Item,
  above: Item,
  isTied: (later: Item, earlier: Item) => boolean,
  moved: Set<Item>,
): Item[] {
  const top = order.indexOf(above);
  const lifted = [item];
  for (const between of order.slice(top + 1, order.indexOf(item)).reverse()) {
    if (lifted.some((later) => isTied(later, between))) lifted.unshift(between);
  }
  for (const each of lifted) moved.add(each);
  return order.filter((each) => !lifted.includes(each)).toSpliced(top, 0, ...lifted);
}
