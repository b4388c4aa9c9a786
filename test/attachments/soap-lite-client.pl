# Sends every byte value as a part, and prints the result and the part that comes back.
use strict;
use warnings;
use DIME::Payload;
use LWP::UserAgent;
use MIME::Entity;
use SOAP::Lite;
use SOAP::Packager;

my ($url, $packaging) = @ARGV;
my $bytes = join '', map chr, 0 .. 255, 13, 10, 10;

if ($packaging eq 'mime') {
  # Its HTTP client encodes the whole body as UTF-8, which only base64 survives.
  my $part = MIME::Entity->build(Type => 'image/png', Id => '<scan>', Encoding => 'base64', Data => $bytes);
  my $file = SOAP::Data->name('file')->attr({ href => 'cid:scan' });
  my $reply = SOAP::Lite->uri('urn:Files')->proxy($url)->parts([$part])->flip($file);
  die $reply->faultstring if $reply->fault;
  print $reply->result, ' ', unpack 'H*', $reply->parts->[0]->bodyhandle->as_string;
} else {
  # SOAP::Lite's HTTP client does not take DIME, so LWP carries what its packager writes and reads.
  # That packager gives the envelope by reference, which DIME::Tools 0.05 takes only for chunked data.
  my $attach = \&DIME::Payload::attach;
  no warnings 'redefine';
  local *DIME::Payload::attach = sub {
    my ($self, %given) = @_;
    $attach->($self, %given, $given{Chunked} ? () : (Data => ${ $given{Data} }));
  };
  my $part = DIME::Payload->new;
  $part->attach(MIMEType => 'image/png', Data => \$bytes, Chunked => 100);
  my $file = SOAP::Data->name('file')->attr({ href => $part->id });
  my $packager = SOAP::Packager::DIME->new;
  $packager->push_part($part);
  my $body = $packager->package(SOAP::Serializer->new->uri('urn:Files')->method(flip => $file));
  my $response = LWP::UserAgent->new->post($url, %{ $packager->headers_http }, Content => $$body);
  die $response->content unless $response->content_type eq 'application/dime';
  my $reply = SOAP::Deserializer->deserialize(${ $packager->unpackage($response->content) });
  print $reply->result, ' ', unpack 'H*', ${ $packager->parts->[0]->print_content_data };
}
