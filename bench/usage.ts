import { readFileSync } from "node:fs";

const TICK_MICROSECONDS = 10_000;

function read(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}

/** Processor time of a process and its children, living or dead, as Linux reports it. */
export function cpuMicroseconds(pid: number, withChildren = true): number {
  const ticks = read(`${pid}/stat`)
    .replace(/.*\) /s, "")
    .split(" ")
    .slice(11, withChildren ? 15 : 13);
  const children = withChildren ? read(`${pid}/task/${pid}/children`).split(" ").filter(Boolean) : [];
  return (
    ticks.reduce((sum, field) => sum + Number(field) * TICK_MICROSECONDS, 0) +
    children.reduce((sum, child) => sum + cpuMicroseconds(Number(child)), 0)
  );
}

/** Resident memory now, or at its highest. */
export const megabytes = (pid: number, field: "VmRSS" | "VmHWM"): number =>
  (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(read(`${pid}/status`))?.[1]) * 1_024) / 1e6;

/** Starts watching, and gives a way to read the share of processor time that a virtual machine's host withheld. */
export function watchSteal(): () => number {
  const ticks = (): number[] => read("stat").split(/\s+/, 9).slice(1).map(Number);
  const before = ticks();
  return () => {
    const spent = ticks().map((now, field) => now - (before[field] ?? 0));
    return (spent.at(-1) ?? 0) / spent.reduce((sum, each) => sum + each, 0);
  };
}
