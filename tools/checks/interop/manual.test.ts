import { test } from 'vitest';
import { manual, needsInterop } from '../src/examples/pages.js';
import { runPage } from '../src/examples/run.js';

// A page runs whole, since its commands build on each other. test/manual.test.ts runs the other pages.
test.each(manual.filter(({ commands }) => commands.some(needsInterop)))('the examples of $name run', runPage);
