import type { DownloadResult, Job } from '@nget/downloader';
import type { ResponseHead } from '@nget/http-core';
import type { DocumentInfo, Link } from '@nget/link-rewriter';
import type { Document, Entry } from './frontier/url-table.js';
import type { Stored } from './journal/read.js';

/** How a visit ended. `body` is there when no file is. */
export interface Visited {
  entry: Entry;
  result: DownloadResult;
  /** Of the response whose body was taken. */
  head: ResponseHead | undefined;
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
  wantsBody?(head: ResponseHead, entry: Entry): boolean;
  /** May change the job that fetches an entry. */
  dress?(job: Job, entry: Entry): Job;
  onRedirect?(entry: Entry, to: URL): void;
  onVisited?(visited: Visited, isStart: boolean): void;
  /** Returns true to keep the result of a fetch from being reported. */
  withholds?(entry: Entry, result: DownloadResult, isStart: boolean): boolean;
  /** For HTML and SVG. `bytes` is valid only during the call, since the scan may hand them to a worker. */
  onPage?(bytes: Buffer, info: DocumentInfo, entry: Entry): Reading;
  /** The links of a document are known, and about to be weighed. */
  onRead?(visited: Visited, document: Document): void;
  /** A job has ended, and what it fetched has been read. */
  onSettled?(): void;
  /** The frontier has run dry. Returns whether it was given more. */
  refill?(): boolean;
  /** All is fetched, or the signal has stopped the crawl. Further jobs take their ids from `jobCount` on. */
  finish?(jobCount: number): Promise<void>;
}
