const ZONE = /(?:\b(?:GMT|UTC?|[ECMP][SD]T)\b|\dZ\b|:\d\d ?[+-]\d\d)/i;

let last: { text: string; time: number | undefined } | undefined;

/** The time in a header, in milliseconds. One without a zone, as in asctime's form, is in UTC (RFC 9110, 5.6.7). */
export function parseHttpDate(text: string | undefined): number | undefined {
  if (!text) return undefined;
  // The files of a site often have one date.
  if (text === last?.text) return last.time;
  const zoned = text.endsWith(' GMT') || ZONE.test(text);
  const time = Date.parse(zoned ? text : /^\d{4}-\d\d-\d\dT/.test(text) ? `${text}Z` : `${text} GMT`);
  last = { text, time: Number.isNaN(time) ? undefined : time };
  return last.time;
}
