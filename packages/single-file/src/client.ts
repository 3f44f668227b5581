import type { Client } from '@nget/downloader';
import { createRateLimit, throttled } from '@nget/downloader/internal';
import type { HttpRequest, HttpResponse } from '@nget/http-core';

/** Follows no redirect to FTP, and limits the rate here: the downloader would pace the finished file, not its parts. */
export function webClient(client: Client, bytesPerSecond: number | undefined): Client {
  const limit = bytesPerSecond ? createRateLimit(bytesPerSecond) : undefined;
  return {
    async request(request: HttpRequest): Promise<HttpResponse> {
      const response = await client.request({ ...request, toFtp: undefined });
      const { signal = new AbortController().signal } = request;
      return { ...response, read: (consume) => response.read(throttled(consume, limit, signal)) };
    },
    close: (): void => client.close(),
  };
}
