import type { CrawlHooks } from '@nget/crawler';
import type { Client } from '@nget/downloader';
import { Dispatcher } from './dispatcher.js';
import { RemoteClient, type RemoteSettings } from './remote-client.js';
import { Scans } from './scans.js';

export interface CoordinatorSettings extends RemoteSettings {
  /** A redis or rediss URL. */
  redis: string;
  /** The output folder, which the workers share. */
  directory: string;
}

export interface Coordinator {
  /** For a downloader or a crawl. `signal` stops it when the cluster fails, with the error as its reason. */
  hooks: {
    client: Client;
    connect: NonNullable<CrawlHooks['connect']>;
    scanOf: NonNullable<CrawlHooks['scanOf']>;
    signal: AbortSignal;
  };
  close(): void;
}

/** Connects to Redis, and gives the hooks that send the requests of a run to workers. */
export async function coordinate(
  settings: CoordinatorSettings,
  onNotice: (message: string) => void = (): void => {},
): Promise<Coordinator> {
  const dispatcher = new Dispatcher(settings.redis, settings.directory, onNotice);
  try {
    await dispatcher.open();
  } catch (error) {
    dispatcher.close();
    throw error;
  }
  const scans = new Scans(settings.parsing);
  const connect: Coordinator['hooks']['connect'] = (_http, use) =>
    new RemoteClient(dispatcher, settings, scans, use);
  return {
    hooks: {
      client: connect({}, {}),
      connect,
      scanOf: (info) => scans.take(info),
      signal: dispatcher.failed,
    },
    close: (): void => dispatcher.close(),
  };
}
