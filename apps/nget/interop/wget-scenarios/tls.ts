import { links, reply, type Scenarios } from './scenario.js';

const WGET = 'wget --ca-certificate=$P/ca.pem';
const BY_NAME = 'localhost:$TLS';
const STRICT = { '/strict': reply(200, 'x', { 'strict-transport-security': 'max-age=1000' }) };

export const TLS: Scenarios = {
  'an unknown authority': 'wget $S/a.txt',
  '--ca-certificate': `${WGET} $S/a.txt`,
  '--ca-directory': 'mkdir ca; cp $P/ca.pem ca; wget --ca-directory=ca $S/a.txt',
  '--secure-protocol': {
    run: `${WGET} --secure-protocol=TLSv1_2 $S/a.txt && ${WGET} --secure-protocol=TLSv1_3 $S/b.txt`,
  },
  'bad --ciphers': `${WGET} --ciphers=nonsense $S/a.txt || echo refused`,
  'bad --crl-file': `${WGET} --crl-file=missing $S/a.txt || echo refused`,
  '--pinnedpubkey': `${WGET} --pinnedpubkey=sha256//$(cat $P/pin) $S/a.txt && ${WGET} --pinnedpubkey=$P/public.der $S/b.txt`,
  'a wrong pin': `${WGET} --pinnedpubkey=sha256//${'A'.repeat(43)}= $S/a.txt`,
  'a pin that is no digest': `${WGET} --pinnedpubkey=sha256//abc $S/a.txt`,
  'a pin file that holds no key': `${WGET} --pinnedpubkey=$P/pin $S/a.txt`,
  'a missing pin file': `${WGET} --pinnedpubkey=missing $S/a.txt`,
  'a client certificate': {
    run: `${WGET} --certificate=$P/cert.pem --private-key=$P/key.pem $S/a.txt`,
    clientCertificate: true,
  },
  'a client certificate as DER': {
    run: `${WGET} --certificate=$P/cert.der --certificate-type=DER --private-key=$P/key.der --private-key-type=DER $S/a.txt`,
    clientCertificate: true,
  },
  '--https-only': {
    run: `${WGET} -r -H --https-only $S/x.html`,
    site: { '/x.html': links('a.txt', 'http://other.test/b.txt') },
  },
  HSTS: {
    run: `${WGET} https://${BY_NAME}/strict; ${WGET} http://${BY_NAME}/a.txt
      grep -v '^#' ~/.wget-hsts | cut -f1,3,5; rm ~/.wget-hsts`,
    site: STRICT,
  },
  '--hsts-file': `printf 'localhost\\t%s\\t0\\t%s\\t1000\\n' $TLS $(date +%s) > known
    ${WGET} --hsts-file=known http://${BY_NAME}/a.txt; rm known`,
  '--no-hsts': { run: `${WGET} --no-hsts https://${BY_NAME}/strict`, site: STRICT },
  'options without effect': `${WGET} --egd-file=x --random-file=x $S/a.txt`,
};
