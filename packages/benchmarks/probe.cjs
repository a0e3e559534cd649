// Preloaded into a server under measurement. It is idle until the harness asks what the process has used.
const { existsSync, readFileSync } = require('node:fs');

// On Linux maxRSS starts from the size of the parent process, so the kernel's own record is read there.
function peakKibibytes() {
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

process.on('message', () => {
  globalThis.gc?.();
  const { user, system } = process.cpuUsage();
  const { heapUsed, rss } = process.memoryUsage();
  const { active, idle } = performance.eventLoopUtilization();
  process.send({ cpu: (user + system) / 1000, active, idle, heapUsed, rss, peak: peakKibibytes() * 1024 });
});
process.on('disconnect', () => process.exit());
