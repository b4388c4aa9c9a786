import { expect, it } from 'vitest';
import { envelope, multipart, usePost } from '../../packages/mail/test/post.ts';
import { describeWith, output } from '../support/index.ts';

const perlClient = `
  use SOAP::Lite;
  for my $item ('tea', 'thé 🍵') {
    my $soap = SOAP::Lite->uri('urn:Shop')->proxy($ARGV[0]);
    $soap->order(SOAP::Data->type(string => $item));
    die $soap->transport->status unless $soap->transport->is_success;
  }`;

const perlServer = `
  use SOAP::Lite;
  use SOAP::Transport::POP3;
  binmode STDOUT, ':utf8';
  package Shop;
  our @ISA = 'SOAP::Server::Parameters';
  sub order {
    my $som = pop;
    print join(' ', $_[1], map { unpack 'H*', $_->bodyhandle->as_string } @{ $som->parts || [] }), "\\n";
  }
  package main;
  my $server = SOAP::Transport::POP3::Server->new($ARGV[0])->dispatch_to('Shop');
  print 'served ', $server->handle, "\\n";
  $server->quit;`;

describeWith(['dovecot', 'soap-lite'], 'mail with SOAP::Lite', () => {
  const post = usePost();

  it.each([
    ['pop', 'base64'],
    ['imap', 'base64'],
    ['imap', 'quoted-printable'],
    ['pop', '8bit'],
  ] as const)('its mailto: client reaches our %s server in %s', async (protocol, encoding) => {
    const box = post.mailbox();
    await output('perl', ['-e', perlClient, `${box.mailto};From=perl@example.com;Subject=Order;Encoding=${encoding}`]);
    const { server, orders, errors } = post.shop(box[protocol]);
    expect(await server.handle()).toBe(2);
    expect([orders, errors, box.stored()]).toEqual([['tea', 'thé 🍵'], [], []]);
  });

  it('our mailto: client reaches its POP3 server, also with a binary attachment', async () => {
    const box = post.mailbox();
    const client = post.client(`${box.mailto}&From=node@example.com`);
    await client.notify('order', 'tea');
    await client.notify('order', 'thé 🍵');
    const root = `Content-Type: text/xml\r\nContent-ID: <root>\r\n\r\n${envelope('photo')}`;
    const part = 'Content-Type: image/png\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <p>\r\n\r\n\0\n\xff\r';
    const contentType = 'multipart/related; type="text/xml"; start="<root>"; boundary="b"';
    await client.send({ contentType, body: Buffer.from(multipart([root, part]), 'latin1') }, { oneWay: true });
    expect(await output('perl', ['-e', perlServer, box.pop])).toBe('tea\nthé 🍵\nphoto 000aff0d\nserved 3\n');
    expect(box.stored()).toEqual([]);
  });
});
