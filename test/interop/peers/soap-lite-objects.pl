# Uses objects that stay on the server at the URL in the first argument, and prints the answers as JSON.
use strict;
use warnings;
use JSON::PP;
use SOAP::Lite +autodispatch => uri => 'http://shop.test/', proxy => $ARGV[0], on_fault => sub { die $_[1]->faultstring };

my $soap = SOAP::Lite->uri('urn:Shop/Cart')->proxy($ARGV[0]);
my $first = $soap->call(new => 'EUR')->result;
$soap->add($first, 'tea');

my $second = Shop::Cart->new('USD');
$second->add('milk');
$second->merge($first);
my %answers = (class => ref $second, first => $soap->list($first)->result, second => $second->list);

$soap->call(DESTROY => $first);
eval { $first->list };
$answers{stale} = $@;
print JSON::PP::encode_json(\%answers);
