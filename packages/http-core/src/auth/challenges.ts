export interface Challenge {
  /** In lower case, as are the names of the parameters. */
  scheme: string;
  params: Map<string, string>;
}

/** A parameter, quoted or not, or else a word by itself. */
const ITEM = /([^\s,="]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"?|([^\s,]*)))?/gs;
const MAX_HEADER_LENGTH = 64 * 1024;

/** Reads WWW-Authenticate, in which commas part both the challenges and their parameters. */
export function parseChallenges(header: string): Challenge[] {
  const challenges: Challenge[] = [];
  for (const [, name = '', quoted, bare] of header.slice(0, MAX_HEADER_LENGTH).matchAll(ITEM)) {
    const value = quoted?.replace(/\\(.)/gs, '$1') ?? bare;
    if (value === undefined) challenges.push({ scheme: name.toLowerCase(), params: new Map() });
    else challenges.at(-1)?.params.set(name.toLowerCase(), value);
  }
  return challenges;
}
