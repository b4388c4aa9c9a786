# Calls the shop at the endpoint given, and prints what came back as JSON.
use strict;
use utf8;
use warnings;
use Encode 'encode_utf8';
use JSON::PP;
use SOAP::Lite;

my $shop = SOAP::Lite->uri('urn:Shop')->proxy($ARGV[0]);
# SOAP::Lite's TCP transport dies on a wide character, so text is given to it as bytes.
my $text = sub { SOAP::Data->type(string => encode_utf8(shift)) };

my $order = { customer => $text->('Zoë 世界 <&>'), lines => [ { sku => 'A-1', count => 2, tags => [ 'new', 'red' ] } ] };
my $greeting = $shop->greet(SOAP::Header->name(locale => 'pt')->uri('urn:Shop'));
my $refusal = $shop->refuse();

print JSON::PP->new->utf8->encode({
  order       => $shop->echo($order)->result,
  longLength  => length $shop->echo($text->('é' x 300_000))->result,
  greeting    => $greeting->result,
  servedBy    => $greeting->headerof('//servedBy')->value,
  faultCode   => $refusal->faultcode,
  faultString => $refusal->faultstring,
  faultDetail => $refusal->faultdetail,
  misunderstood => $shop->echo(1, SOAP::Header->name(other => 1)->uri('urn:Other')->mustUnderstand(1))->faultcode,
});
