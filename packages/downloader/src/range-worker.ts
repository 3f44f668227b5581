import { type ClientSettings, HttpClient } from '@nget/http-core';
import { fetchRange, type RangeFailure, type RangeOrder } from './chunks/fetch-range.js';

let client: HttpClient | undefined;

/** The entry of a worker thread. Its ranges share one client, and so its connections. */
export function fetchOnWorker(task: {
  order: RangeOrder;
  http?: ClientSettings;
}): Promise<RangeFailure | undefined> {
  client ??= new HttpClient(task.http);
  return fetchRange(client, task.order);
}
