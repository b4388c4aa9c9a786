// The programs that tests and benchmarks need. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';

const onPath = (...names) => names.map((name) => `command -v ${name}`).join(' && ');
const perl = (...modules) => `perl ${modules.map((name) => `-M${name}`).join(' ')} -e1`;
const python = (name) => `/usr/bin/python3 -c 'import importlib.util as u; exit(not u.find_spec("${name}"))'`;

/** For each need, its Debian packages and a shell command that succeeds where it is met. */
export const testPrograms = {
  openssl: { packages: 'openssl', probe: onPath('openssl') },
  git: { packages: 'git', probe: onPath('git') },
  rabbitmq: { packages: 'rabbitmq-server', probe: onPath('/usr/lib/rabbitmq/bin/rabbitmq-server', 'epmd') },
  mosquitto: { packages: 'mosquitto', probe: onPath('mosquitto') },
  'mosquitto-clients': { packages: 'mosquitto-clients', probe: onPath('mosquitto_pub') },
  prosody: { packages: 'prosody', probe: onPath('prosody') },
  redis: { packages: 'redis-server', probe: onPath('redis-server') },
  dovecot: {
    packages: 'dovecot-imapd dovecot-pop3d dovecot-lmtpd',
    probe: onPath('dovecot', '/usr/lib/dovecot/imap', '/usr/lib/dovecot/pop3', '/usr/lib/dovecot/lmtp'),
  },
  vsftpd: { packages: 'vsftpd', probe: onPath('vsftpd') },
  nginx: { packages: 'nginx-light', probe: onPath('nginx') },
  tinyproxy: { packages: 'tinyproxy-bin', probe: onPath('tinyproxy') },
  'soap-lite': {
    packages:
      'libsoap-lite-perl libxmlrpc-lite-perl libmime-lite-perl libmime-tools-perl libdime-tools-perl libhttp-daemon-perl',
    probe: perl('SOAP::Lite', 'XMLRPC::Lite', 'MIME::Lite', 'MIME::Entity', 'DIME::Message', 'HTTP::Daemon'),
  },
  php: { packages: 'php-cli php-soap', probe: 'php --ri soap' },
  python: { packages: 'python3', probe: onPath('/usr/bin/python3') },
  zeep: { packages: 'python3-zeep', probe: python('zeep') },
  spyne: { packages: 'python3-spyne', probe: python('spyne') },
  slixmpp: { packages: 'python3-slixmpp', probe: python('slixmpp') },
  lxml: { packages: 'python3-lxml', probe: python('lxml') },
  xmlsec: { packages: 'xmlsec1 python3-xmlsec', probe: `${onPath('xmlsec1')} && ${python('xmlsec')}` },
  xmllint: { packages: 'libxml2-utils', probe: onPath('xmllint') },
  java: { packages: 'default-jdk-headless', probe: onPath('javac') },
  jaxws: { packages: 'jaxws default-jdk-headless', probe: onPath('wsimport', 'javac') },
  chromium: { packages: 'chromium', probe: onPath('chromium') },
};

export const benchPrograms = {
  openssl: testPrograms.openssl,
  rabbitmq: testPrograms.rabbitmq,
  mosquitto: testPrograms.mosquitto,
  'soap-lite': testPrograms['soap-lite'],
  gsoap: {
    packages: 'gsoap libgsoap-dev g++',
    probe: `${onPath('soapcpp2', 'g++')} && test -e /usr/include/stdsoap2.h`,
  },
  wrk: { packages: 'wrk', probe: onPath('wrk') },
};

/** @param {{ probe: string }} program */
export function isInstalled({ probe }) {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  return spawnSync('sh', ['-c', probe], { env, stdio: 'ignore' }).status === 0;
}

/** @param {{ packages: string }[]} programs */
export function debianPackages(programs) {
  return [...new Set(programs.flatMap(({ packages }) => packages.split(' ')))];
}

/** @param {{ packages: string }[]} programs */
export function installLine(programs) {
  return `sudo apt-get install --no-install-recommends ${debianPackages(programs).join(' ')}`;
}
