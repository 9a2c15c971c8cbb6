// Preloaded into each measured process: the same on every platform, unlike `time`.
if (process.getBuiltinModule("node:worker_threads").isMainThread) {
  process.on("exit", () => {
    const usage = JSON.stringify(process.resourceUsage());
    process.getBuiltinModule("node:fs").writeFileSync(process.env.BENCH_USAGE_FILE, usage);
  });
}
