const TEST_FOLDER = /(?:^|\/)(?:tests?|specs?|e2e|__tests__|__mocks__|benchmarks?)\//i;
/** .NET names a test project after what it tests: "Shop.Tests", "Shop.UnitTests". */
const TEST_PROJECT = /(?:Tests?|Specs|Benchmarks)(?:\.[\w.]+)?\//;
const TEST_FILE = /[._-](?:test|spec)\.\w+$|(?:^|\/)tests?\.\w+$|Tests?\.cs$/;

export function isTestFile(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_PROJECT.test(path) || TEST_FILE.test(path);
}
