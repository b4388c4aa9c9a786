import '@anywire/http';
import '@anywire/tcp';
import '@anywire/ws';
import { certificates } from '../support/certificates.ts';
import { describeSocketFaults } from './socket-faults.ts';

const { ca, server } = certificates();
const serverOptions = { tls: { cert: server.cert, key: server.key } };
const multiplexed = { tcp: { multiplex: true } };

describeSocketFaults('tcp:', { url: 'tcp://127.0.0.1:0' });
describeSocketFaults('tcp: multiplexed', { url: 'tcp://127.0.0.1:0', clientOptions: multiplexed });
describeSocketFaults('tls:', { url: 'tls://127.0.0.1:0', serverOptions, clientOptions: { tls: { ca } } });
describeSocketFaults('ws:', { url: 'ws://127.0.0.1:0/' });
describeSocketFaults('wss:', { url: 'wss://127.0.0.1:0/', serverOptions, clientOptions: { tls: { ca } } });
describeSocketFaults('http:', { url: 'http://127.0.0.1:0/' });
describeSocketFaults('https:', { url: 'https://127.0.0.1:0/', serverOptions, clientOptions: { tls: { ca } } });
