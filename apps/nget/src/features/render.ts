import { findBrowser, Renderer } from '@nget/render';
import { InputError, messageOf } from '../input-error.js';
import type { Order, Plug, Run } from './feature.js';

const HOW_TO_GET =
  'Install one, as by "apt install chromium", "brew install --cask google-chrome" or "winget install Google.Chrome", or name it with --render-browser';
/** Timers take no longer delay, and a pace multiplies this one. */
const LONGEST_SECONDS = 100_000;

function browserOf({ options: { renderBrowser: program }, context: { cwd, env, platform } }: Order): string {
  const found = findBrowser({ program, cwd, env, platform });
  if (found) return found;
  throw new InputError(
    'OTHER',
    program === undefined
      ? `--render needs Chromium, Chrome or Edge, and found none. ${HOW_TO_GET}`
      : `--render-browser: there is no program ${program}`,
  );
}

export function check(order: Order): void {
  browserOf(order);
}

export async function open(run: Run): Promise<Plug> {
  const { options, report, hooks } = run;
  const browser = browserOf(run);
  const renderer = new Renderer({
    browser,
    timeoutMs: Math.ceil(Math.min(options.renderTimeout || Infinity, LONGEST_SECONDS) * 1000),
    anyMethod: options.renderAnyMethod,
    sandbox: options.renderSandbox,
    onNotice: (message) => report({ type: 'notice', message }),
  });
  await renderer.start().catch((error: unknown) => {
    const reason = messageOf(error);
    const way = /sandbox/.test(reason)
      ? '--no-render-sandbox does without it, for sites that you trust'
      : '--render-browser names another Chromium, Chrome or Edge';
    throw new InputError('OTHER', `cannot start ${browser}: ${reason}; ${way}`);
  });
  hooks.builder = renderer;
  const stop = (): void => void renderer.close();
  hooks.signal?.addEventListener('abort', stop);
  return {
    close(): Promise<void> {
      hooks.signal?.removeEventListener('abort', stop);
      return renderer.close();
    },
  };
}
