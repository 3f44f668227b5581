import {
  type ClientSettings,
  HttpClient,
  HttpError,
  type HttpRequest,
  type HttpResponse,
  type Source,
  type Tap,
} from '@nget/http-core';
import type { Archive } from './archive.js';

interface Client extends Source {
  readonly exclusive?: boolean;
  drained?(): Promise<void>;
}

type Connect = (http: ClientSettings, use: { outside?: boolean; tap?: Tap }) => Client;

export interface Recording {
  /** For any number of downloaders and crawls. Once the archive cannot be written, their requests fail. */
  hooks: { client: Client; connect: Connect };
  /** Waits for the bodies that only the archive reads, and closes the connections. The archive stays open. */
  close(): Promise<void>;
}

/** Gives the hooks that put the exchanges of a run in an archive. `connect` may be that of a cluster. */
export function recordTo(
  archive: Archive,
  http: ClientSettings = {},
  connect: Connect = (settings, { tap }) => new HttpClient(settings, tap),
): Recording {
  const clients: Client[] = [];
  const recorded: Connect = (settings, use) => {
    const client = connect(settings, { ...use, tap: archive.record.bind(archive) });
    clients.push(client);
    return {
      exclusive: client.exclusive,
      abilities: client.abilities?.bind(client),
      async request(request: HttpRequest): Promise<HttpResponse> {
        if (archive.failed)
          throw new HttpError('FILE_IO', 'not fetched, because the archive cannot be written');
        return client.request(request);
      },
      close(): void {},
    };
  };
  return {
    hooks: { client: recorded(http, {}), connect: recorded },
    async close(): Promise<void> {
      for (const client of clients) {
        await client.drained?.();
        client.close();
      }
    },
  };
}
