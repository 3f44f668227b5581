import { type ClientSettings, HttpClient } from '@nget/http-core';
import { clearWayAcrossThreads } from '@nget/http-core/internal';
import { type CookieSnapshot, type CookiesReceived, jarOver } from './chunks/cookie-snapshot.js';
import { fetchRange, type RangeFailure, type RangeOrder } from './chunks/fetch-range.js';

export interface WorkerTask {
  order: RangeOrder;
  http: ClientSettings | undefined;
  cookies: CookieSnapshot;
}

export interface WorkerResult {
  failure: RangeFailure | undefined;
  cookies: CookiesReceived;
}

let client: HttpClient | undefined;

/** The entry of a worker thread. Its ranges share one client, and so its connections. */
export async function fetchOnWorker(task: WorkerTask): Promise<WorkerResult> {
  clearWayAcrossThreads();
  client ??= new HttpClient(task.http);
  const cookies: CookiesReceived = [];
  return { failure: await fetchRange(client, jarOver(task.cookies, cookies), task.order), cookies };
}
