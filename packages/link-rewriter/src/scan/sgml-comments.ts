/** Blanks out what SGML takes for comments, and the openings of those that it finds malformed. */
export function withoutSgmlComments(html: string): string {
  const pieces: string[] = [];
  let done = 0;
  for (let start = html.indexOf('<!--'); start >= 0; start = html.indexOf('<!--', done)) {
    let end = start + 2;
    while (html.startsWith('--', end)) {
      const close = html.indexOf('--', end + 2);
      if (close < 0) return pieces.join('') + html.slice(done);
      for (end = close + 2; /\s/.test(html[end] ?? ''); ) end++;
    }
    const stop = html[end] === '>' ? end + 1 : start + 4;
    pieces.push(html.slice(done, start), ' '.repeat(stop - start));
    done = stop;
  }
  return pieces.join('') + html.slice(done);
}
