import { links, type Scenarios } from './scenario.js';

const SAVED = `grep -c 'a.txt. saved' log; rm log`;

export const START_UP: Scenarios = {
  'no URL': 'wget',
  'unknown option': 'wget --no-such-thing $U/a.txt',
  'bad number': 'wget --wait=soon $U/a.txt',
  'unknown scheme': 'wget gopher://127.0.0.1/ $U/a.txt',
  'abbreviations, and options last': 'wget $U/a.txt --output-doc x --no-verb',
  '-dr is debug and recursive': 'wget -dr -l1 $U/docs/api/',
  '-q with -v': 'wget -q -v $U/a.txt',
  '-N with -nc': 'wget -N -nc $U/a.txt',
  '-4 with -6': 'wget -4 -6 $U/a.txt',
  '-b': `wget -b $U/a.txt | tr -cd 'A-Za-z '
    for i in $(seq 200); do grep -qs saved wget-log && break; sleep 0.1; done; rm wget-log`,
  '-o': { run: `wget -o log $U/a.txt 2>&1; grep -c old log; ${SAVED}`, files: { log: 'old\n' } },
  '-a': { run: `wget -v -a log $U/a.txt 2>&1; grep -c old log; ${SAVED}`, files: { log: 'old\n' } },
  '-q': 'wget -q $U/a.txt $U/missing 2>&1',
  '-nv': `wget -nv $U/a.txt 2>&1 | cut -d' ' -f3-`,
  '--report-speed': `wget --report-speed=bits $U/a.txt 2>&1 | grep -c 'b/s) - '`,
  '--rejected-log':
    'wget -r -l1 --rejected-log=log http://site.test/about.html; cut -f1,2 log | grep -v BLACK; rm log',
  '-e': 'wget -e dir_prefix=x -e "Log-File = /dev/null" --execute TIMESTAMPING=on $U/a.txt',
  'bad -e': 'wget -e nonsense=1 $U/a.txt',
  '.wgetrc': {
    run: 'wget $U/a.txt',
    files: { '~/.wgetrc': '# note\n\n  Dir-Prefix = got\nheader = X-A: 1\nuseragent=me\n' },
    headers: ['x-a', 'user-agent'],
  },
  'arguments beat .wgetrc': {
    run: 'wget -P mine --no-content-disposition $U/attachment',
    files: { '~/.wgetrc': 'dir_prefix=got\ncontent_disposition=on\n' },
  },
  WGETRC: {
    run: 'wget $U/a.txt',
    env: { WGETRC: 'rc' },
    files: { rc: 'dirstruct=on', '~/.wgetrc': 'dirprefix=no' },
  },
  'missing WGETRC': { run: 'wget $U/a.txt', env: { WGETRC: 'rc' } },
  'bad .wgetrc': { run: 'wget $U/a.txt', files: { '~/.wgetrc': 'wait=often\n' } },
  '--config': {
    run: 'wget --config=rc $U/a.txt',
    files: { rc: 'output_document=x', '~/.wgetrc': 'spider=on' },
  },
  '--no-config': { run: 'wget --no-config $U/a.txt', files: { '~/.wgetrc': 'dirprefix=no' } },
  'an empty list clears': {
    run: `wget -r -X '' -X /css $U/`,
    files: { '~/.wgetrc': 'exclude_directories=/docs' },
  },
  '-i': {
    run: 'wget -i list $U/digits.bin',
    files: { list: '$U/a.txt\r\n\n  $U/missing\n$U/b.txt\n$U/a.txt' },
  },
  '-i -': 'echo $U/a.txt | wget -i -',
  '-i with a missing file': { run: 'wget -i list', differs: { because: 'Wget reports success', status: 3 } },
  '-i with an empty file': { run: 'wget -i list', files: { list: '' } },
  '-i with a space in a URL': {
    run: 'wget -i list',
    files: { list: '$U/a b.txt\n' },
    site: { '/a%20b.txt': 'x' },
  },
  '-i from a URL': { run: 'wget -i $U/list.txt', site: { '/list.txt': 'http://site.test/a.txt\n' } },
  '-i from a page': 'wget -i $U/docs/guide.html',
  '-i with -B': { run: 'wget -B $U/docs/ -i list', files: { list: 'manual.pdf\n../a.txt\n' } },
  '-i with -F and -B': {
    run: 'wget -F -B $U/ -i page',
    files: { page: `${links('a.txt')}<img src="img/dot.gif">` },
  },
  '-i with -O': { run: 'wget -i list -O all', files: { list: '$U/a.txt\n$U/b.txt\n' } },
};
