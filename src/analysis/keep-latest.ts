const latest = new Map<unknown, object>();

/**
 * Keeps an object, and all that it leads to, until the next of its class. When a collection finds no
 * instance of a class, V8 drops all code optimized for it, and the next edit takes twice as long.
 */
export function keepLatest<Kept extends object>(object: Kept): Kept {
  latest.set(object.constructor, object);
  return object;
}
