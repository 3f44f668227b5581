import type { Handler } from '@nget/test-server';
import { links, NEW, raw, reply, type Scenario, type Scenarios, type Site } from './scenario.js';

/** Dates, speeds and durations vary, so only their shapes are kept. */
const STEADY = [
  's/[0-9-]{10} [0-9:]{8}/DATE/',
  's/\\([0-9.]+ [KMG]?B\\/s\\)/(SPEED)/',
  's/ [0-9. ]{4}[ KMG]([= ])[0-9.]+s$/ SPEED\\1TIME/',
  's/ [0-9. ]{4}[KMG]$/ SPEED/',
  's/(time:| in) [0-9.]+( second)?s/\\1 TIME/',
].join('; ');

const BIG = 'x'.repeat(130_000);
const site = { '/big.bin': BIG, '/empty.txt': '', '/even.bin': BIG.slice(0, 51_200) };
const cut = raw(`HTTP/1.1 200 OK\r\nContent-Length: 130000\r\n\r\n${BIG.slice(0, 60_000)}`);
const unsized: Handler = (_request, response) => response.write(BIG, () => response.end());

/** Compares the whole log of each line, and its exit status. */
function logOf(lines: string[], more: Partial<Scenario> = {}): Scenario {
  const run = `{ ${lines.map((line) => `${line}; echo "status $?"`).join('\n')}; } 2>&1 | sed -E '${STEADY}'`;
  return { ...more, run, site: { ...site, ...more.site } };
}

/** `/held` and `/release` are answered once both have been asked for. */
function gate(): Site {
  const waiting: (() => void)[] = [];
  const wait: Handler = (_request, response) => {
    if (waiting.push(() => response.end('done')) === 2) for (const answer of waiting.splice(0)) answer();
  };
  return { '/held': wait, '/release': wait };
}

const FAR = 'Expires=Wed, 01 Jan 2098 00:00:00 GMT';

export const WORDS: Scenarios = {
  'the log of several URLs': logOf(
    ['wget $U/big.bin $U/latest $U/empty.txt $U/even.bin $U/unsized $U/missing'],
    {
      site: { '/unsized': unsized },
    },
  ),
  'the short log': logOf([
    'wget -nv --user ann --password secret $U/latest $U/missing $U/private',
    'echo $U/a.txt | wget -nv -i -',
  ]),
  'styles of dots': logOf([
    'wget --progress=dot:mega -O /dev/null $U/big.bin',
    'wget -q --show-progress --progress=dot:binary $U/big.bin',
    'wget -nv --show-progress --progress=dot:giga $U/big.bin',
  ]),
  'percentages for a dialog': {
    run: `wget --progress=dot $U/big.bin 2>&1 | grep % | sed -e 's,\\.,,g' | awk '{print $2, NF}' | head -n2`,
    site,
  },
  'the log of -c': logOf(['wget -c $U/big.bin', 'wget -c $U/big.bin'], {
    files: { 'big.bin': BIG.slice(0, 60_000) },
  }),
  'the log of -N and -nc': logOf(
    ['wget -N $U/a.txt', 'wget -N --no-if-modified-since $U/a.txt', 'wget -nc $U/a.txt'],
    {
      files: { 'a.txt': ['alpha\n', NEW] },
    },
  ),
  'the log of retries': logOf(
    ['wget -t2 --waitretry=0 $U/silent $U/busy', 'wget -t1 $U/cut', 'wget -nv -t1 $U/silent'],
    {
      site: { '/silent': raw(''), '/busy': reply(504), '/cut': cut },
    },
  ),
  'the log of a timeout': logOf(['wget -t1 -T0.2 $U/stuck'], { site: { '/stuck': () => {} } }),
  'the log of refusals': logOf([
    'wget --max-redirect=0 $U/latest',
    'wget --user ann --password wrong $U/private',
  ]),
  'the log of --spider': logOf([
    'wget --spider $U/a.txt $U/about.html $U/missing',
    'wget -nv --spider $U/a.txt $U/missing',
  ]),
  'names as typed': logOf([
    'wget -nv -O ./x $U/a.txt',
    'wget -nv -O "$PWD/y" $U/a.txt',
    'wget -P ./d/ $U/a.txt',
  ]),
  'the log of a crawl': logOf(['wget -r -nH $U/start.html', 'wget -nv -rk -nH $U/start.html'], {
    site: { '/start.html': links('a.txt', 'missing') },
  }),
  'broken links by grep': {
    run: `wget --spider -r -nd -o log $U/start.html; grep -B2 '404 Not' log | awk '/^--/ && $3 {print $3}'
      grep -A2 '^Found' log; rm log`,
    site: { '/start.html': links('a.txt', 'missing') },
  },
  '-e among flags': `wget -P a -e dir_prefix=b $U/a.txt; wget -e dir_prefix=c -P d $U/a.txt
    wget -q -e quiet=off $U/b.txt 2>&1 | grep -c saved`,
  'order and expiry of cookies': {
    run: `wget --keep-session-cookies --save-cookies jar http://site.test/d/set http://site.test/d/get
      awk '!/^#/ && NF {print $6, $3, ($5 > 4e9 ? "far" : $5 ? "near" : "session")}' jar; rm jar`,
    site: {
      '/d/set': reply(200, '', {
        'set-cookie': [
          'z=1',
          'top=1; Path=/',
          `b=1; Max-Age=1000; ${FAR}`,
          `a=1; ${FAR}; Max-Age=1000`,
          'gone=1; Max-Age=0',
          'past=1; Max-Age=1000; Expires=Thu, 01 Jan 1970 00:00:01 GMT',
          'odd=1; Expires=never',
          'B=1',
          'z=2',
        ],
      }),
      '/d/get': 'got',
    },
  },
  SIGUSR1: {
    run: `wget $U/held 2>err &
      until grep -qs held err; do sleep 0.05; done; kill -USR1 $!; wget -q $U/release; wait $!; echo $?
      tail -n2 err; grep -c saved err wget-log.1; rm err wget-log.1`,
    site: gate(),
    files: { 'wget-log': 'old' },
    anyOrder: true,
  },
};
