import type { HttpResponse } from '@nget/http-core';
import type { Ask, Said } from '../plan/facts.js';
import { isPage, mayBePage, SNIFF_BYTES } from '../plan/pages.js';
import { mayBePart, rangeStart, type Version } from '../plan/version.js';
import type { Sink } from '../sinks/sink.js';
import type { Response } from '../types.js';
import { peek } from './peek.js';

/** A response, and what it says of the file. */
export interface Answer {
  said: Said;
  response: Response;
  /** The body, or what is left of it. */
  body: Pick<HttpResponse, 'read' | 'discard'>;
  /** Where in the file `body` starts. */
  start: number;
}

export interface Question {
  asked: Ask;
  /** The size of the range, where known. */
  length?: number;
  /** The user asked for a range, which is then all that there is to fetch. */
  userRange: boolean;
}

/** What the head of a response says. */
export function answerOf(response: HttpResponse, version: Version, question: Question): Answer {
  const { asked, length, userRange } = question;
  const { status } = response;
  let kind: Said['kind'] = status >= 300 ? 'refusal' : 'whole';
  let start: number | undefined = 0;
  if (status === 206 && !userRange) {
    start = rangeStart(response, asked.from ?? 0);
    kind = start === undefined ? 'wrong range' : 'range';
  } else if (asked.from !== undefined) {
    if (status === 416) kind = 'no range';
    else if (mayBePart(response, asked.from > 0 ? length : undefined)) kind = 'wrong range';
  }
  return { said: { asked, kind, version }, response, body: response, start: start ?? 0 };
}

function compare(held: Buffer, sent: Buffer): Said['overlap'] {
  const length = Math.min(held.length, sent.length);
  if (length === 0) return undefined;
  if (!held.subarray(0, length).equals(sent.subarray(0, length))) return 'differs';
  return length > 1 && held.subarray(1, length).equals(held.subarray(0, length - 1)) ? 'blank' : 'same';
}

/** Waits for the first bytes of the body, and adds what they show beside those that `sink` holds. */
export async function withFirstBytes(answer: Answer, sink: Sink): Promise<Answer> {
  const { said, response } = answer;
  const { size, stored } = sink;
  if (said.kind === 'whole' || (said.kind === 'range' && said.asked.from === undefined)) {
    const body = await peek(response, 0, SNIFF_BYTES);
    const held = stored?.read(0, Math.min(size, SNIFF_BYTES)) ?? Buffer.alloc(0);
    const strayPage =
      isPage(body.bytes, response.headers.get('content-type')) && !mayBePage(stored?.file ?? '', held);
    const shown = { overlap: compare(held, body.bytes), empty: body.bytes.length === 0, strayPage };
    return { ...answer, body, said: { ...said, ...shown } };
  }
  const { from = size } = said.asked;
  if (said.kind !== 'range' || from === size) return answer;
  const held = sink.tail(size - from);
  const start = size - held.length;
  const body = await peek(response, start - answer.start, held.length);
  return { response, body, start, said: { ...said, overlap: compare(held, body.bytes) } };
}
