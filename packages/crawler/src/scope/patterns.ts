import { unescape as percentDecode } from 'node:querystring';
import { hasWildcards, wildcardMatcher } from '@nget/filename-policy';

/** Undefined for an empty list, which is no rule at all. */
export type Matcher = ((text: string) => boolean) | undefined;

function anyOf(
  patterns: readonly string[] = [],
  ignoreCase: boolean | undefined,
  compile: (pattern: string) => (text: string) => boolean,
): Matcher {
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  const matchers = patterns.map((pattern) => compile(fold(pattern)));
  return matchers.length === 0 ? undefined : (text) => matchers.some((matches) => matches(fold(text)));
}

/** `/doc`, `doc/` and `/doc/` all mean `/doc/`. */
export function asFolder(path: string): string {
  return `/${percentDecode(path)}/`.replace(/\/+/g, '/');
}

export function nameMatcher(patterns: readonly string[] | undefined, ignoreCase?: boolean): Matcher {
  return anyOf(patterns, ignoreCase, (pattern) =>
    hasWildcards(pattern) ? wildcardMatcher(pattern) : (name) => name.endsWith(pattern),
  );
}

/** Takes what `asFolder` gives. A wildcard stays within one segment. */
export function folderMatcher(patterns: readonly string[] | undefined, ignoreCase?: boolean): Matcher {
  return anyOf(patterns?.map(asFolder), ignoreCase, (pattern) => {
    if (!hasWildcards(pattern)) return (folder) => folder.startsWith(pattern);
    const matchers = pattern.split('/').map(wildcardMatcher);
    return (folder) => {
      const segments = folder.split('/');
      return (
        segments.length === matchers.length && segments.every((segment, index) => matchers[index]?.(segment))
      );
    };
  });
}

export function domainMatcher(domains: readonly string[] | undefined): Matcher {
  return anyOf(
    domains,
    true,
    (domain) => (host) => `.${host}`.endsWith(domain.startsWith('.') ? domain : `.${domain}`),
  );
}
