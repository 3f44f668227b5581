import type { Scope } from './scope.js';

const ENDINGS = {
  logout: 'to stay logged in; --follow-logout follows such links',
  trap: 'where the URLs seem to grow without end; --enter-traps or a depth given with -l goes on',
};

export function avoidanceNotice({ reason, url, count }: ReturnType<Scope['avoided']>[number]): string {
  return `passed over ${url}${count > 1 ? ` and ${count - 1} more` : ''}, ${ENDINGS[reason]}`;
}
