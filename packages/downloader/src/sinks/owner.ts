import { readFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { errorCode } from './files.js';

/** The process that holds a lock. */
export interface Owner {
  host: string;
  pid: number;
  /** Its start time where /proc gives one, since process ids are reused. */
  started?: string;
}

/** A process on another machine cannot be asked, and counts as alive while it keeps writing. */
const FOREIGN_SILENCE_MS = 90_000;

let self: Owner | undefined;

export function thisProcess(): Owner {
  self ??= { host: hostname(), pid: process.pid, started: statusOf(process.pid)?.started };
  return self;
}

let boot: string | undefined;

/** Tells this start of the system from any other. Where it is reckoned from the clock, it may err towards differing. */
export function thisBoot(): string {
  try {
    boot ??= readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim();
  } catch {
    boot = `${hostname()} ${Math.round((Date.now() / 1000 - uptime()) / 30)}`;
  }
  return boot;
}

function statusOf(pid: number): { zombie: boolean; started: string | undefined } | undefined {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
    return { zombie: fields[0] === 'Z', started: fields[19] };
  } catch {
    return undefined;
  }
}

export function isAlive(owner: Owner, lastWriteMs: () => number): boolean {
  if (owner.host !== thisProcess().host) return Date.now() - lastWriteMs() < FOREIGN_SILENCE_MS;
  const status = statusOf(owner.pid);
  if (status) return !status.zombie && status.started === owner.started;
  try {
    return process.kill(owner.pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
