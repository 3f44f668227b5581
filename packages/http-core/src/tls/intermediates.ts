import type { SecureContext } from 'node:tls';
import type { TlsSettings } from '../types.js';
import { createTlsContext } from './context.js';

const MAX_SERVERS = 1000;
const MAX_PER_SERVER = 8;
/** Each holds a copy of the trust store. */
const MAX_CONTEXTS = 32;

/** The fetched intermediates, by server, so that what one server points to cannot affect another. */
export class Intermediates {
  readonly #settings: TlsSettings;
  readonly #byServer = new Map<string, string[]>();
  readonly #contexts = new Map<string, SecureContext>();

  constructor(settings: TlsSettings) {
    this.#settings = settings;
  }

  add(authority: string, intermediate: string): void {
    const all = new Set(this.#byServer.get(authority)).add(intermediate);
    if (this.#byServer.size >= MAX_SERVERS) this.#byServer.clear();
    this.#byServer.set(authority, [...all].slice(-MAX_PER_SERVER));
  }

  contextFor(authority: string): SecureContext | undefined {
    const intermediates = this.#byServer.get(authority);
    if (!intermediates) return undefined;
    const key = intermediates.join('');
    const context = this.#contexts.get(key) ?? createTlsContext(this.#settings, intermediates);
    if (this.#contexts.size >= MAX_CONTEXTS) this.#contexts.clear();
    this.#contexts.set(key, context);
    return context;
  }
}
