import { unescape as percentDecode } from 'node:querystring';
import { wildcardMatcher } from '@nget/filename-policy';
import type { ListingEntry } from '@nget/ftp-core';
import { asFolder, folderMatcher, type Matcher, nameMatcher } from '../scope/patterns.js';
import type { ScopeSettings } from '../types.js';

/** Matches names against the last segment of a URL, in which an escaped character is never a wildcard. */
export function globMatcher(segment: string, ignoreCase = false): (name: string) => boolean {
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  const matches = wildcardMatcher(fold(percentDecode(segment.replace(/%(2a|3f|5[b-d])/gi, '\\$&'))));
  return (name) => matches(fold(name));
}

/** Every folder on the way to those of `patterns`. */
function waysTo(patterns: readonly string[]): string[] {
  return patterns.flatMap((pattern) => {
    const segments = pattern.split('/').filter(Boolean);
    return segments.map((_segment, index) => segments.slice(0, index + 1).join('/'));
  });
}

/** Which entries of a listing the scope wants. */
export class Selection {
  readonly #scope: ScopeSettings;
  readonly #lists: Record<'include' | 'exclude' | 'accept' | 'reject', Matcher>;
  readonly #ways: { depth: number; matches: Matcher }[];

  constructor(scope: ScopeSettings = {}) {
    const { includeFolders = [], ignoreCase, strictLists } = scope;
    this.#scope = scope;
    this.#lists = {
      include: folderMatcher(includeFolders, ignoreCase),
      exclude: folderMatcher(scope.excludeFolders, ignoreCase),
      accept: nameMatcher(scope.acceptNames, ignoreCase),
      reject: nameMatcher(scope.rejectNames, ignoreCase),
    };
    this.#ways = waysTo(strictLists ? [] : includeFolders).map((way) => ({
      depth: way.split('/').length,
      matches: folderMatcher([way], ignoreCase),
    }));
  }

  /** `passage`: it is listed only to reach an included folder below it. */
  folder(url: URL): 'wanted' | 'passage' | undefined {
    const path = asFolder(url.pathname);
    const { include, exclude } = this.#lists;
    if (exclude?.(path) || this.#isRejected(url)) return undefined;
    if (include?.(path) !== false) return 'wanted';
    const level = path.split('/').length - 2;
    return this.#ways.some(({ depth, matches }) => depth === level && matches?.(path))
      ? 'passage'
      : undefined;
  }

  wantsFile({ name, url }: ListingEntry): boolean {
    const { accept = [] } = this.#scope;
    if (this.#lists.accept?.(name) === false || this.#lists.reject?.(name) || this.#isRejected(url))
      return false;
    return accept.length === 0 || accept.some((pattern) => pattern.test(url.href));
  }

  #isRejected({ href }: URL): boolean {
    return this.#scope.reject?.some((pattern) => pattern.test(href)) ?? false;
  }
}
