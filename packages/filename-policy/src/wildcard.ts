const TOKEN = /\\(.)|\[([!^]?)(\]?(?:\[:[a-z]+:\]|[^\]])*)\]|./gsu;

/** The ranges of POSIX's classes. */
const CLASSES: Record<string, string> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  blank: ' \t',
  cntrl: '\0-\x1f\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-/:-@[-`{-~',
  space: '\t-\r ',
  upper: 'A-Z',
  xdigit: '0-9A-Fa-f',
};

type Step = '*' | ((character: string) => boolean);

function inSet(set: string): (character: string) => boolean {
  const spelt = set.replace(/\[:([a-z]+):\]/g, (token, name) =>
    Object.hasOwn(CLASSES, name) ? (CLASSES[name] as string) : token,
  );
  const ranges = [...spelt.matchAll(/(.)(?:-(.))?/gsu)];
  return (character) => ranges.some(([, low = '', high = low]) => low <= character && character <= high);
}

function stepOf([token, escaped, negation, set]: RegExpExecArray): Step {
  if (token === '*') return token;
  if (token === '?') return () => true;
  if (set === undefined) return (character) => character === (escaped ?? token);
  const isMember = inSet(set);
  return (character) => isMember(character) !== Boolean(negation);
}

export function hasWildcards(pattern: string): boolean {
  return /[*?[\]]/.test(pattern);
}

/** Matches whole names against a shell pattern with `*`, `?` and `[...]`, without a regex's backtracking. */
export function wildcardMatcher(pattern: string): (name: string) => boolean {
  const steps = [...pattern.matchAll(TOKEN)].map(stepOf);
  return (name) => {
    const characters = [...name];
    let star: { step: number; position: number } | undefined;
    let step = 0;
    for (let position = 0; position < characters.length; ) {
      const current = steps[step];
      if (current === '*') {
        star = { step: ++step, position };
      } else if (current?.(characters[position] as string)) {
        step++;
        position++;
      } else if (star) {
        step = star.step;
        position = ++star.position;
      } else {
        return false;
      }
    }
    return steps.slice(step).every((rest) => rest === '*');
  };
}
