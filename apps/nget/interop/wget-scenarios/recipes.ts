import { gzipSync } from 'node:zlib';
import { redirect } from '@nget/test-server';
import { links, PUBLISHED, reply, type Scenarios } from './scenario.js';

const listing = (...names: string[]): string => links('?C=N;O=D', '../', ...names);
const INDEXES = { '/pub/': listing('v1/', 'a.iso'), '/pub/v1/': listing('tool.bin'), '/pub/a.iso': 'iso' };

const API = 'http://site.test/docs/api/';
const SINCE = `if-modified-since: ${PUBLISHED.toUTCString()}`;
const SECOND_VISIT = {
  because: 'Wget stops at a page that is not modified, and misses changes behind it',
  moreRequests: [
    'GET http://site.test/robots.txt',
    `GET ${API}deep.html | ${SINCE} | referer: ${API}`,
    `GET ${API}spec.pdf | ${SINCE} | referer: ${API}deep.html`,
  ],
};

/** Command lines from Dockerfiles, install scripts and mirroring guides. */
export const RECIPES: Scenarios = {
  'pipe to a shell': 'wget -qO- $U/install.sh | sh -s -- v2',
  'command substitution': 'sh -c "$(wget -O - $U/install.sh)"',
  'pipe to gunzip': {
    run: 'wget -q -O - $U/t.gz | gunzip',
    site: { '/t.gz': reply(200, gzipSync('unpacked'), { 'content-type': 'application/gzip' }) },
  },
  'release with a checksum': 'wget -O tool "$U/latest" --progress=dot:giga && sha256sum tool',
  'quiet with a bar': 'wget -q --show-progress --progress=bar:force:noscroll -P dl/bin $U/latest',
  'health check': 'wget --no-verbose --tries=1 --spider $U/ || exit 1',
  'failing health check': 'wget --quiet --tries=1 --spider $U/missing',
  'health check to /dev/null': 'wget -q -T 5 -O /dev/null $U/',
  'stubborn download':
    'wget --retry-connrefused --waitretry=1 --read-timeout=20 --timeout=15 -t 0 -c $U/a.txt',
  'licence cookie': 'wget --no-cookies --no-check-certificate --header "Cookie: license=accept" $S/latest',
  'trusted server names': 'wget -nv --content-disposition --trust-server-names $U/latest $U/attachment',
  'signing key': 'wget --quiet --output-document=- $U/a.txt | tee key.asc',
  'failure leaves an empty -O': 'wget -qO tool $U/missing',
  'status from -S': `wget -S --spider $U/latest 2>&1 | awk '/^  HTTP/{print $2}'`,
  'location from -S': `wget --max-redirect=0 -qS -O /dev/null $U/latest 2>&1 | grep -i location`,
  'test for https': `wget --version | grep -o '+https'; wget -V | head -n1 | cut -d' ' -f1-3`,
  'test for a flag': `wget --help | grep -o -e --show-progress -e --https-only | sort -u`,
  'JSON API': `wget -qO- --header='Content-Type: application/json' --post-data='{"a":"@b"}' $U/form`,
  'log in and fetch': `wget --save-cookies jar --keep-session-cookies --post-data 'u=a&p=b' --delete-after site.test/login
    wget --load-cookies jar site.test/a.txt; grep -v '^#' jar | grep .; rm jar`,
  'URL without a scheme': 'wget example.test/a.txt',
  'offline mirror':
    'wget --mirror --convert-links --adjust-extension --page-requisites --no-parent http://site.test/docs/',
  'short mirror': 'wget -mkEpnp http://site.test/',
  'whole site': `wget --recursive --no-clobber --page-requisites --html-extension --convert-links \
    --restrict-file-names=windows --domains site.test --no-parent site.test/docs/`,
  'one page with all it needs': {
    run: 'wget -E -H -k -K -p http://site.test/',
    site: { '/css/more.css': 'p {}' },
  },
  'mirror twice': {
    run: 'wget -m -np site.test/docs/api/; wget -m -np site.test/docs/api/',
    differs: SECOND_VISIT,
  },
  'mirror twice by HEAD': 'wget -m --no-if-modified-since $U/; wget -m --no-if-modified-since $U/',
  'converted mirror twice': {
    run: 'wget -mkKE -np site.test/docs/api/; wget -mkKE -np site.test/docs/api/',
    differs: SECOND_VISIT,
  },
  'directory listing': { run: 'wget -r -np -nH --cut-dirs=1 -R "index.html*" $U/pub/', site: INDEXES },
  'listing without sort links': {
    run: `wget -r -np -e robots=off --reject-regex '\\?' $U/pub/`,
    site: INDEXES,
  },
  'all PDFs': 'wget -r -l1 -nd -A.pdf $U/docs/',
  'link check': {
    run: 'wget --spider -r -nd -nv -l 2 $U/x.html',
    site: { '/x.html': links('a.txt', 'gone', 'about.html') },
  },
  'cache warming': 'wget -r -nd --delete-after $U/',
  'polite mirror':
    'wget -r -w 0.01 --random-wait --limit-rate=200k -U Mozilla -e robots=off $U/docs/api/ -np',
  'release on another host': {
    run: 'wget http://site.test/dl/v1.zip',
    site: { '/dl/v1.zip': redirect('http://cdn.test/a.txt?signature=x%2Fy') },
  },
};
