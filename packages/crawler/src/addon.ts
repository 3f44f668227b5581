import type { DownloadResult } from '@nget/downloader';
import type { ResponseHead } from '@nget/http-core';
import type { DocumentInfo, Link } from '@nget/link-rewriter';
import type { Entry } from './frontier/url-table.js';
import type { Stored } from './journal/read.js';

/** How a visit ended. `body` is there when no file is. */
export interface Visited {
  entry: Entry;
  result: DownloadResult;
  info: DocumentInfo | undefined;
  body: Buffer | undefined;
  /** No file had its name before this run. */
  isNew: boolean;
  /** The links that the journal has for a file that was not fetched again. */
  links: Stored['links'];
}

/** An addon's part in reading one page. */
export interface Reading {
  /** May change roles, and add links at the end. The others keep their places, by which they are converted. */
  revise?(links: Link[]): Link[] | Promise<Link[]>;
  onEdges?(edges: Uint32Array): void;
}

/** An optional part of a crawl. */
export interface Addon {
  /** Whether to read a body that is neither saved nor searched for links. */
  wantsBody?(head: ResponseHead): boolean;
  onRedirect?(entry: Entry, to: URL): void;
  onVisited?(visited: Visited, isStart: boolean): void;
  /** Returns true to keep the result of a fetch from being reported. */
  withholds?(entry: Entry, result: DownloadResult, isStart: boolean): boolean;
  /** For HTML and SVG. `bytes` is valid only during the call, since the scan may hand them to a worker. */
  onPage?(bytes: Buffer, info: DocumentInfo, entry: Entry): Reading;
  /** The frontier has run dry. Returns whether it was given more. */
  refill?(): boolean;
  /** All is fetched, or the signal has stopped the crawl. Further jobs take their ids from `jobCount` on. */
  finish?(jobCount: number): Promise<void>;
}
