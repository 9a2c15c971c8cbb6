import type { References } from "../uses/references";
import type { Store } from "./flow";
import type { StaticProfile } from "./profile";

const NAMES_SHOWN = 3;

/** Sentences for the hover: what makes a static come to exist, then anything else of note. */
export function explainTiming(profile: StaticProfile, references: References): string[] {
  const { symbol, timing, wrapper, accessors, lazyStores, otherStores, uncached } = profile;
  const fromLanguage = symbol.explain();
  const writers = (stores: readonly Store[]): string =>
    listNames(stores.map(({ routine }) => references.hostOf(routine).name));
  const changes = otherStores.length > 0 ? [`It is changed later by ${writers(otherStores)}.`] : [];
  if (timing === "eager") return [...fromLanguage, ...changes];

  // The language's first sentence is about an initializer, which is not what makes this value.
  const notes = fromLanguage.slice(1);
  if (timing === "assigned") {
    const source =
      otherStores.length > 0
        ? `It is empty until ${writers(otherStores)} sets it.`
        : "Nothing in the analyzed sources sets it.";
    return [source, ...notes];
  }
  const reachedBy = listNames(accessors.map(({ name }) => name));
  if (uncached.length > 0)
    return [
      `It stays empty: ${reachedBy} makes a new object each time and never stores it.`,
      ...notes,
    ];
  const trigger = reachedBy || (lazyStores.length > 0 ? writers(lazyStores) : "");
  const made = trigger
    ? `It is made on the first use of ${trigger}.`
    : "It is made when its value is first asked for.";
  if (wrapper === "holder") return [made, ...fromLanguage, ...changes];
  const perSubclass = wrapper === "registry" ? ["It keeps one instance for each subclass."] : [];
  return [made, ...perSubclass, ...changes, ...notes];
}

function listNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const rest = distinct.length - NAMES_SHOWN;
  const shown = rest > 1 ? [...distinct.slice(0, NAMES_SHOWN), `${rest} others`] : distinct;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}` : shown.join("");
}
