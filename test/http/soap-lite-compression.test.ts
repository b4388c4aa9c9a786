import { expect, it, onTestFinished } from 'vitest';
import { clientOf, serve } from '../../packages/http/test/rig.ts';
import { describeWith, output, spawnPeer } from '../support/index.ts';

const text = 'abc'.repeat(2000);

const client = `
  use SOAP::Lite;
  my $soap = SOAP::Lite->uri('urn:Shop')->proxy($ARGV[0], options => { compress_threshold => 1000 });
  print $soap->echo($ARGV[1])->result, ' ', join ' ',
    map { $_->header('Content-Encoding') } $soap->transport->http_response->request, $soap->transport->http_response;`;

const server = `
  use SOAP::Transport::HTTP;
  sub Shop::echo { $_[1] }
  $| = 1;
  my $daemon = SOAP::Transport::HTTP::Daemon->new(LocalAddr => '127.0.0.1')->dispatch_to('Shop')
    ->options({ compress_threshold => 1000 });
  print 'listening on ', $daemon->url, "\\n";
  $daemon->handle;`;

describeWith(['soap-lite'], 'compression with SOAP::Lite', () => {
  it('serves its client', async () => {
    const { url } = await serve({ http: { compressThreshold: 1000 } });
    expect(await output('perl', ['-e', client, url, text])).toBe(`${text} gzip gzip`);
  });

  it.each([
    ['deflate', ['deflate 200 deflate', 'deflate 200 deflate']],
    ['gzip', ['gzip 415 plain', 'plain 200 deflate', 'plain 200 deflate']],
  ])('calls its server with %s', async (compression, expected) => {
    const daemon = spawnPeer('perl', ['-e', server]);
    onTestFinished(() => daemon.kill());
    const [, url] = await daemon.line(/listening on (.+)/);
    const seen: string[] = [];
    const coding = ({ headers }) => headers['content-encoding'] ?? 'plain';
    const onExchange = ({ request, response }) =>
      seen.push(`${coding(request)} ${response.status} ${coding(response)}`);
    const caller = clientOf(url, { http: { compression, compressThreshold: 1000, onExchange } });
    expect([await caller.call('echo', text), await caller.call('echo', text)]).toEqual([text, text]);
    expect(seen).toEqual(expected);
  });
});
