import { describe, expect, test } from 'vitest';
import { COMBINATIONS } from './wget-scenarios/combinations.js';
import { FILES } from './wget-scenarios/files.js';
import { HTTP } from './wget-scenarios/http.js';
import { RECIPES } from './wget-scenarios/recipes.js';
import { RECURSION } from './wget-scenarios/recursion.js';
import type { Outcome, Scenario } from './wget-scenarios/scenario.js';
import { stage } from './wget-scenarios/stage.js';
import { START_UP } from './wget-scenarios/start-up.js';
import { TLS } from './wget-scenarios/tls.js';
import { URLS } from './wget-scenarios/urls.js';
import { WORDS } from './wget-scenarios/words.js';

/** Wget's outcome with the declared differences put in. */
function amended(wget: Outcome, nget: Outcome, differs: Scenario['differs']): Outcome {
  if (!differs) return wget;
  const { because, files = {}, moreRequests = [], ...rest } = differs;
  const expected = { ...structuredClone(wget), ...rest };
  expected.requests = [...expected.requests, ...moreRequests];
  for (const [name, content] of Object.entries(files)) {
    if (content === null) {
      delete expected.files[name];
      delete expected.times[name];
    } else {
      expected.files[name] = content;
      expected.times[name] = nget.times[name] ?? 'missing';
    }
  }
  expect(expected, `Wget no longer differs: ${because}`).not.toEqual(wget);
  return expected;
}

describe.each(Object.entries({ RECIPES, START_UP, FILES, HTTP, TLS, RECURSION, URLS, COMBINATIONS, WORDS }))(
  '%s',
  (_topic, scenarios) => {
    for (const [name, given] of Object.entries(scenarios)) {
      test(name, async () => {
        const scenario = typeof given === 'string' ? { run: given } : given;
        const run = await stage(scenario);
        const wget = await run('wget');
        expect(wget.status, 'the script needs a command that is not installed').not.toBe(127);
        const nget = await run(
          scenarios === RECIPES || scenarios === WORDS ? 'nget by link' : 'nget by flag',
        );
        expect(nget).toEqual(amended(wget, nget, scenario.differs));
      });
    }
  },
);
