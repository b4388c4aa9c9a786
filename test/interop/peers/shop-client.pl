# Calls the shop at the endpoint given, and prints what came back as JSON.
use strict;
use utf8;
use warnings;
use JSON::PP;
use SOAP::Lite;

my $shop = SOAP::Lite->uri('urn:Shop')->proxy($ARGV[0]);
my $order = { customer => SOAP::Data->type(string => 'Zoë 世界 <&>'), lines => [ { sku => 'A-1', count => 2, 'unit price' => 1.5, tags => [ 'new', 'red' ] } ], note => undef };
my $first = {};
$first->{next} = { next => $first };
my $ring = $shop->ring->result;
my $greeting = $shop->greet(SOAP::Header->name(locale => 'pt')->uri('urn:Shop'));
my $refusal = $shop->refuse;

print JSON::PP->new->utf8->encode({
  order         => $shop->echo($order)->result,
  kinds         => $shop->kinds('text', 7, 0.5, undef, [1], { a => 1 }, "\0\xff")->result,
  rings         => [ 0 + $shop->isRing($first)->result, $ring->{next}{next} == $ring ? 1 : 0 ],
  greeting      => $greeting->result,
  servedBy      => $greeting->headerof('//servedBy')->value,
  refusal       => [ $refusal->faultcode, $refusal->faultstring, $refusal->faultactor, $refusal->faultdetail ],
  misunderstood => $shop->echo(1, SOAP::Header->name(other => 1)->uri('urn:Other')->mustUnderstand(1))->faultcode,
});
