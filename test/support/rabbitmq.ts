import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { certificates } from './certificates.ts';
import { type Daemon, startDaemon } from './daemon.ts';
import { answers, freePort, freePorts } from './ports.ts';
import { output, spawnPeer } from './processes.ts';
import { tempDir, writeIn } from './temp.ts';

const BIN = '/usr/lib/rabbitmq/bin'; // the wrappers in /usr/sbin refuse ordinary users

export interface RabbitMq extends Daemon {
  /** The Erlang node, such as `r1@localhost`. */
  name: string;
  port: number;
  tlsPort: number;
  /** `amqp://guest:guest@127.0.0.1:PORT` */
  url: string;
  /** `amqps://guest:guest@localhost:PORT` */
  tlsUrl: string;
  /** Runs `rabbitmqctl`, which takes seconds, and returns what it printed. */
  ctl(...args: string[]): Promise<string>;
}

export interface RabbitMqCluster {
  nodes: [RabbitMq, RabbitMq, RabbitMq];
  stop(): Promise<void>;
}

interface Erlang {
  epmdPort: number;
  cookie: string;
}

/** The port mapper stays until the test process ends, so that a stopped node can start again. */
async function startErlang(): Promise<Erlang> {
  const epmdPort = await freePort();
  const epmd = spawnPeer('epmd', ['-address', '127.0.0.1', '-port', String(epmdPort)]);
  await epmd.until(() => answers(epmdPort), 'being ready');
  epmd.unref();
  return { epmdPort, cookie: randomBytes(16).toString('hex') };
}

async function startNode(name: string, { epmdPort, cookie }: Erlang, config: string): Promise<RabbitMq> {
  const { port, tlsPort, distPort, ctlPort } = await freePorts('port', 'tlsPort', 'distPort', 'ctlPort');
  const { caFile, server } = certificates();
  const dir = tempDir();
  writeFileSync(`${dir}/.erlang.cookie`, cookie, { mode: 0o400 });
  const settings = `
listeners.tcp.1 = 127.0.0.1:${port}
listeners.ssl.1 = 127.0.0.1:${tlsPort}
ssl_options.cacertfile = ${caFile}
ssl_options.certfile = ${server.certFile}
ssl_options.keyfile = ${server.keyFile}
ssl_options.verify = verify_peer
ssl_options.fail_if_no_peer_cert = false
log.console = true
${config}
`;
  const env = {
    HOME: dir,
    ERL_EPMD_PORT: String(epmdPort),
    ERL_EPMD_ADDRESS: '127.0.0.1',
    // Schedulers that spin while idle would starve the tests of a small machine.
    ERL_AFLAGS: '-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none',
    RABBITMQ_NODENAME: name,
    RABBITMQ_DIST_PORT: String(distPort),
    RABBITMQ_CTL_DIST_PORT_MIN: String(ctlPort),
    RABBITMQ_CTL_DIST_PORT_MAX: String(ctlPort),
    RABBITMQ_CONF_ENV_FILE: `${dir}/none`,
    RABBITMQ_CONFIG_FILE: writeIn(dir, 'rabbitmq.conf', settings),
    RABBITMQ_ADVANCED_CONFIG_FILE: `${dir}/advanced.config`,
    RABBITMQ_ENABLED_PLUGINS_FILE: `${dir}/plugins`,
    RABBITMQ_MNESIA_BASE: `${dir}/data`,
    RABBITMQ_LOG_BASE: `${dir}/log`,
    RABBITMQ_PID_FILE: `${dir}/pid`,
  };
  const daemon = await startDaemon(
    () => spawnPeer(`${BIN}/rabbitmq-server`, [], { env, cwd: dir }),
    (peer) => peer.stdout.includes('Server startup complete') && answers(port),
  );
  return {
    ...daemon,
    name,
    port,
    tlsPort,
    url: `amqp://guest:guest@127.0.0.1:${port}`,
    tlsUrl: `amqps://guest:guest@localhost:${tlsPort}`,
    ctl: (...args) => output(`${BIN}/rabbitmqctl`, args, { env, cwd: dir }),
  };
}

/** One broker. `config` is added to rabbitmq.conf. */
export async function startRabbitMq({ config = '' } = {}): Promise<RabbitMq> {
  return startNode('r1@localhost', await startErlang(), config);
}

/** Three brokers in one cluster. */
export async function startRabbitMqCluster({ config = '' } = {}): Promise<RabbitMqCluster> {
  const erlang = await startErlang();
  const formation = [
    'cluster_formation.peer_discovery_backend = classic_config',
    ...[1, 2, 3].map((n) => `cluster_formation.classic_config.nodes.${n} = r${n}@localhost`),
    config,
  ].join('\n');
  const node = (n: number): Promise<RabbitMq> => startNode(`r${n}@localhost`, erlang, formation);
  const nodes = await Promise.all([node(1), node(2), node(3)]);
  return { nodes, stop: async () => void (await Promise.all(nodes.map((each) => each.kill()))) };
}
