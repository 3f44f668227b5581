export class MetalinkError extends Error {
  override readonly name: string = 'MetalinkError';
  readonly code = 'BAD_METALINK';
}

/** Text from a document, fit for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}
