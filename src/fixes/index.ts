export { listFixes } from "./list-fixes";
export { resolveFix } from "./resolve-fix";
