import { HEX_DIGITS, strongest } from './hashes.js';
import { resourceAt } from './resources.js';
import type { Checksum, Description } from './types.js';

/** A link's target, or one of its parameters. */
const LINK_PART = /<([^<>]*)>|;[ \t]*([\w*-]+)(?:[ \t]*=[ \t]*(?:"((?:[^"\\]|\\.)*)"?|([^\s;,]*)))?/g;

interface Link {
  target: string;
  parameters: Map<string, string>;
}

function linksIn(header: string): Link[] {
  const links: Link[] = [];
  for (const [, target, name = '', inQuotes, bare = ''] of header.matchAll(LINK_PART)) {
    const parameters = links.at(-1)?.parameters;
    if (target !== undefined) links.push({ target, parameters: new Map() });
    else if (!parameters?.has(name.toLowerCase()))
      parameters?.set(name.toLowerCase(), (inQuotes ?? bare).toLowerCase());
  }
  return links;
}

function checksumIn(header: string): Checksum | undefined {
  const decoded = header.split(',').flatMap((digest): Checksum[] => {
    const [type, value = ''] = digest.split('=');
    const algorithm = strongest([type], (each) => each)?.algorithm;
    const hex = Buffer.from(value, 'base64').toString('hex');
    return algorithm && hex.length === HEX_DIGITS[algorithm] ? [{ algorithm, hex }] : [];
  });
  return strongest(decoded, ({ algorithm }) => algorithm)?.entry;
}

/**
 * What the Link and Digest headers of a response from `url` say of its file. Repeated headers are joined
 * by commas. As RFC 6249 demands, mirrors count only beside a digest.
 */
export function readHeaders(
  { link = '', digest = '' }: { link?: string; digest?: string },
  url: URL,
): Description {
  const found: Description = { mirrors: [], metaurls: [], checksum: checksumIn(digest) };
  for (const { target, parameters } of linksIn(link)) {
    const resource = resourceAt(target, url, Number(parameters.get('pri')), parameters.get('geo'));
    const relations = parameters.get('rel')?.split(/\s+/) ?? [];
    if (!resource) continue;
    if (relations.includes('duplicate') && found.checksum) found.mirrors.push(resource);
    if (relations.includes('describedby'))
      found.metaurls.push({ ...resource, mediaType: parameters.get('type') ?? '' });
  }
  return found;
}
