import { onTestFinished } from 'vitest';
import { type ClientSettings, HttpClient, type HttpRequest, type HttpResponse } from '../src/index.js';

export function createClient(settings?: ClientSettings) {
  const client = new HttpClient(settings);
  onTestFinished(() => client.close());
  return client;
}

/** `pace` runs after each piece; a promise from it holds back the next. */
export async function readAll(response: HttpResponse, pace?: () => Promise<void>) {
  const chunks: Buffer[] = [];
  await response.read((chunk) => {
    chunks.push(Buffer.from(chunk));
    return pace?.();
  });
  return Buffer.concat(chunks);
}

export async function get(url: string, client = createClient(), request: Partial<HttpRequest> = {}) {
  const response = await client.request({ url: new URL(url), ...request });
  const bytes = await readAll(response);
  return { ...response, bytes, text: bytes.toString() };
}

export const OK = 'HTTP/1.1 200 OK\r\n';
export const HELLO = `${OK}Content-Length: 5\r\n\r\nhello`;
