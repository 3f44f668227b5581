import { gzipSync } from 'node:zlib';
import { html, NEW, PUBLISHED, reply, type Scenarios } from './scenario.js';
import { DIGITS } from './site.js';

const OLD_A = { 'a.txt': 'old' };
const encoded = (coding: string) => reply(200, gzipSync('text'), { 'content-encoding': coding });

export const FILES: Scenarios = {
  'numbered files': { run: 'wget $U/a.txt $U/a.txt', files: OLD_A },
  'index and query names': `wget $U/ $U/docs/ "$U/a.txt?x=1&y=a/b#part"`,
  '--default-page': 'wget --default-page=home.htm $U/',
  'a folder has the name': {
    run: 'wget $U/a.txt',
    files: { 'a.txt/x': '' },
    differs: { because: 'Wget drops the download', status: 0, files: { 'a.txt.1': 'alpha\n' } },
  },
  '-O replaces': { run: 'wget -O a.txt -P ignored $U/b.txt', files: OLD_A },
  '-O concatenates': 'wget -O all $U/a.txt $U/missing $U/b.txt',
  '-O - concatenates': 'wget -O - $U/a.txt $U/b.txt',
  '-O in a missing folder': 'wget -O no/such $U/a.txt',
  '-O on a folder': 'wget -O . $U/a.txt',
  '-O with -nc': { run: 'wget -nc -O a.txt $U/b.txt', files: OLD_A },
  '-O with -N': { run: 'wget -N -O a.txt $U/b.txt', files: { 'a.txt': ['new', NEW] } },
  '-nc': { run: 'wget -nc $U/a.txt $U/b.txt', files: OLD_A },
  '-nc with a name from the server': {
    run: 'wget -nc --content-disposition $U/attachment',
    files: { 'report 1.pdf': 'old' },
  },
  '--backups': {
    run: 'wget --backups=2 $U/a.txt',
    files: { ...OLD_A, 'a.txt.1': 'older', 'a.txt.2': 'oldest' },
  },
  '-c': { run: 'wget -c $U/digits.bin', files: { 'digits.bin': '01234' } },
  '-c with -O': { run: 'wget -c -O x $U/digits.bin', files: { x: '01234' } },
  '-c on a whole file': { run: 'wget -c $U/digits.bin', files: { 'digits.bin': DIGITS } },
  '-c on a longer file': { run: 'wget -c $U/digits.bin', files: { 'digits.bin': `${DIGITS}more` } },
  '-c on another file': { run: 'wget -c $U/digits.bin', files: { 'digits.bin': 'abcde' } },
  '-c on an empty reply': { run: 'wget -c $U/x', files: { x: 'mine' }, site: { '/x': reply(200, '') } },
  '--start-pos': 'wget --start-pos=12 $U/digits.bin',
  'a Range header': `wget --header 'Range: bytes=0-4' -t1 $U/digits.bin`,
  '--start-pos without ranges': 'wget --start-pos=2 $U/form',
  '-N on an old file': { run: 'wget -N $U/a.txt', files: OLD_A },
  '-N on a new file': { run: 'wget -N $U/a.txt', files: { 'a.txt': ['mine', NEW] } },
  '-N without a date': { run: 'wget -N $U/form', files: { form: ['mine', NEW] } },
  '-N by HEAD': {
    run: 'wget -N --no-if-modified-since $U/a.txt $U/b.txt $U/digits.bin',
    files: { 'a.txt': ['ALPHA\n', PUBLISHED], 'b.txt': ['other size', NEW] },
  },
  '--no-use-server-timestamps': 'wget --no-use-server-timestamps $U/a.txt',
  '-Q with a list': { run: 'wget -Q 8 -i list', files: { list: '$U/a.txt\n$U/b.txt\n$U/digits.bin\n' } },
  '-Q with arguments': 'wget -Q 1 $U/a.txt $U/b.txt',
  '--unlink': { run: 'ln a.txt twin; wget -N --unlink $U/a.txt', files: OLD_A },
  'writing through a hard link': { run: 'ln a.txt twin; wget -N $U/a.txt', files: OLD_A },
  '--xattr': `wget --xattr $U/a.txt
    python3 -c 'import os; print([(n, os.getxattr("a.txt", n)) for n in os.listxattr("a.txt")])'`,
  '-x': 'wget -x $U/pub/v1/tool.bin; wget -x $U/pub/v1/tool.bin',
  'folder options':
    'wget -x -nH --cut-dirs=1 -P out $U/pub/v1/tool.bin; wget -x --protocol-directories $U/a.txt',
  '-E': {
    run: 'wget -E $U/docs/page.php "$U/css/main.css?v=1" $U/a.txt $U/x.HTM',
    site: { '/x.HTM': html('x') },
  },
  '-E on encoded bodies': {
    run: 'wget -E $U/g $U/b $U/c $U/d $U/e.gz $U/f.tgz $U/h',
    site: {
      '/g': encoded('gzip'),
      '/b': encoded('br'),
      '/c': encoded('compress'),
      '/d': encoded('deflate'),
      '/e.gz': encoded('gzip'),
      '/f.tgz': encoded('gzip'),
      '/h': reply(200, 'x', { 'content-encoding': 'gzip', 'content-type': 'text/html' }),
    },
  },
  '-E on a decoded body': { run: 'wget -E --compression=auto $U/g', site: { '/g': encoded('gzip') } },
  '--restrict-file-names': `wget --restrict-file-names=windows,lowercase -x "$U/a.txt?Q=a:b*"
    wget --restrict-file-names=ascii "$U/a.txt?é"`,
  'escapes in names': { run: 'wget $U/a%20b%2Fc%0A%25.txt', site: { '/a%20b%2Fc%0A%25.txt': 'x' } },
  'IRI and IDN': { run: 'wget -x http://bücher.test/é.txt', site: { '/%C3%A9.txt': 'x' } },
  '--no-iri': { run: 'wget --no-iri $U/é.txt', site: { '/%C3%A9.txt': 'x' } },
  '--local-encoding': {
    run: `printf '%s/\\351.txt\\n' $U | wget --local-encoding=iso-8859-1 -O x -i -`,
    site: { '/%C3%A9.txt': 'x' },
  },
  '--remote-encoding': { run: 'wget --remote-encoding=iso-8859-1 $U/%E9.txt', site: { '/%E9.txt': 'x' } },
  '--save-headers': {
    run: 'wget --save-headers $U/x',
    site: { '/x': (request) => request.socket.end('HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi') },
  },
};
