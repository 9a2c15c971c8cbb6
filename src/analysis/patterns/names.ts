/** What names say about intent, where the code alone cannot tell. */

const bareNames = new Map<string, string>();
/** Typing makes up new names without end. */
const MOST_KEPT_NAMES = 50_000;

/** "instance" for "Config._instance", "s_instance", "getInstance" and "get_Instance". */
export function bareName(qualified: string): string {
  let bare = bareNames.get(qualified);
  if (bare === undefined) {
    if (bareNames.size >= MOST_KEPT_NAMES) bareNames.clear();
    bareNames.set(qualified, (bare = stripName(qualified)));
  }
  return bare;
}

function stripName(qualified: string): string {
  const name = qualified.slice(qualified.lastIndexOf(".") + 1);
  return name
    .replace(/^(?:[#_$]+|[smgt]_)/, "")
    .replace(/^[gG]et(?=[A-Z_])/, "")
    .replace(/[_$]/g, "")
    .toLowerCase();
}

/** The name promises that there is no other instance. */
export function namesSoleInstance(name: string): boolean {
  return /^(?:(?:the|only|sole|single|singleton|unique|shared)?instance|singleton|inst)(?:async)?$/.test(
    bareName(name),
  );
}

/** The name singles out one instance for all to use, even from among others beside it. */
export function namesTheSharedOne(name: string): boolean {
  return /^(?:shared|current|global|main)$/.test(bareName(name)) || namesSoleInstance(name);
}

/** The name offers an instance for all to use, as `getDbInstance` does too. */
export function namesSharedInstance(name: string): boolean {
  return /instance$|singleton/.test(bareName(name)) || namesTheSharedOne(name);
}

/** The name offers a ready-made value, as `Default` and `Empty` do, so other instances are expected. */
export function namesPreset(name: string): boolean {
  return /default|empty|^(?:none|null|zero|identity|standard|invariant|fallback|root|primary)/.test(
    bareName(name),
  );
}

export function namesConfiguration(name: string): boolean {
  return /^(?:init|config|setup|set|use|register|install|bootstrap|provide|create|start)/.test(
    bareName(name),
  );
}

export function namesFactory(name: string): boolean {
  return /^(?:create|make|build|new|init|configure|setup|connect|open)/.test(bareName(name));
}
