const CORE = ["1.0", "1.1", "2.0", "2.1", "2.2", "3.0", "3.1"];
const STANDARD = ["1.0", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "2.0", "2.1"];
const FRAMEWORK = "20 30 35 40 45 451 452 46 461 462 47 471 472 48 481".split(" ");

/** The symbols that the SDK defines for a target framework such as "net8.0-windows". */
export function frameworkSymbols(moniker: string): string[] {
  const [, family = "", version = "", platform] =
    /^(netstandard|netcoreapp|net)([\d.]+)(?:-([a-z]+))?/.exec(moniker.trim().toLowerCase()) ?? [];
  const upTo = (prefix: string, versions: string[], last = version): string[] =>
    versions.filter((each) => each <= last).map((each) => `${symbol(prefix, each)}_OR_GREATER`);

  if (family === "") return [];
  if (family === "netstandard")
    return ["NETSTANDARD", symbol("NETSTANDARD", version), ...upTo("NETSTANDARD", STANDARD)];
  if (family === "netcoreapp")
    return ["NETCOREAPP", symbol("NETCOREAPP", version), ...upTo("NETCOREAPP", CORE)];
  if (!version.includes(".")) return ["NETFRAMEWORK", `NET${version}`, ...upTo("NET", FRAMEWORK)];
  const majors = Array.from(
    { length: Math.min(parseInt(version), 50) - 4 },
    (_, index) => `NET${index + 5}_0_OR_GREATER`,
  );
  const platforms = platform ? [platform.toUpperCase()] : [];
  return [
    "NET",
    "NETCOREAPP",
    symbol("NET", version),
    ...platforms,
    ...upTo("NETCOREAPP", CORE, "3.1"),
    ...majors,
  ];
}

/** A project that targets several frameworks is read as its newest one. */
export function newestFramework(monikers: readonly string[]): string | undefined {
  const rank = (moniker: string): number => {
    const symbols = frameworkSymbols(moniker);
    const family = symbols.includes("NETCOREAPP") ? 2 : symbols.includes("NETSTANDARD") ? 1 : 0;
    return family * 100 + symbols.filter((each) => each.endsWith("_OR_GREATER")).length;
  };
  return monikers.toSorted((left, right) => rank(right) - rank(left))[0];
}

function symbol(prefix: string, version: string): string {
  return prefix + version.replaceAll(".", "_");
}
