const TEST_FOLDER = /(?:^|\/)(?:tests?|specs?|e2e|__tests__|__mocks__|benchmarks?)\//i;
/** .NET names a test project after what it tests: "Shop.Tests", "Shop.UnitTests". */
const TEST_PROJECT = /(?:Tests?|Specs|Benchmarks)(?:\.[\w.]+)?\//;
const TEST_FILE = /[._-](?:test|spec)\.\w+$|(?:^|\/)tests?\.\w+$|Tests?\.cs$/;

export function isTestFile(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_PROJECT.test(path) || TEST_FILE.test(path);
}

/** What tests do with a product's static says nothing of how that is meant to be used. */
export function countsBeside(file: string, symbol: { file: string }): boolean {
  return file === symbol.file || !isTestFile(file) || isTestFile(symbol.file);
}
