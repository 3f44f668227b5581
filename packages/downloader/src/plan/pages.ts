// Servers send a login form or a notice with status 200, where a file was asked for.

/** How much of a body shows what it is. */
export const SNIFF_BYTES = 512;

const HTML_START =
  /^(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype html|html|head|body|form|meta|title|script|h1)[\s>]/i;
const MARKUP_START = /^(?:\xef\xbb\xbf)?\s*(?:<|$)/;
const PAGE_NAME = /\.(?:[sx]?html?|php|aspx?|jsp)$/i;
const DATA_NAME =
  /\.(?:tar|t?gz|t?bz2?|t?xz|zst|lz4?|zip|7z|rar|jar|whl|deb|rpm|apk|dmg|pkg|msi|exe|appimage|iso|img|bin|pdf|epub|docx|xlsx|pptx|csv|tsv|jsonl?|parquet|h5|hdf5?|nc|np[yz]|pth?|ckpt|gguf|onnx|safetensors|sh|png|jpe?g|gif|webp|tiff?|mp[34]|mkv|mov|webm|flac|wav|ogg)$/i;

function textOf(start: Buffer): string {
  return start.toString('latin1', 0, SNIFF_BYTES);
}

/** The type alone does not tell, since scripts label whatever they send as HTML. */
export function isPage(start: Buffer, contentType = ''): boolean {
  // Data is told from markup by its first byte, most of the time.
  const first = start[0] ?? 0;
  if (first > 0x20 && first !== 0x3c && first !== 0xef && !/^text\/html/i.test(contentType)) return false;
  const text = textOf(start);
  if (HTML_START.test(text)) return true;
  return /^text\/html/i.test(contentType) && /<\/?[a-z][^<>]*>/i.test(text) && !text.includes('\0');
}

/** Whether a file of this name that starts with these bytes could be a page, or the start of one. */
export function mayBePage(name: string, start: Buffer): boolean {
  return PAGE_NAME.test(name) || MARKUP_START.test(textOf(start)) || isPage(start, 'text/html');
}

export function promisesData(name: string): boolean {
  return DATA_NAME.test(name);
}
