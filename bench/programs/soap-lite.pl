# Echoes the request in a file, from bytes to bytes, and talks as play.ts does.
use strict;
use warnings;
use Encode qw(decode_utf8 encode_utf8 is_utf8);
use JSON::PP;
use SOAP::Lite;
use Time::HiRes qw(time);

sub Echo::EchoOrders { shift; return { all => [@_] } }

my $request = do { local $/; open my $file, '<:raw', $ARGV[0] or die "$ARGV[0]: $!"; <$file> };
my $server = SOAP::Server->new->dispatch_with({ 'urn:example:orders' => 'Echo' });
# It would otherwise guess that text beyond ASCII is base64, and fail on it.
$server->serializer->typelookup->{base64Binary}[1] = sub { 0 };

sub work {
    my $reply = $server->handle($request);
    return is_utf8($reply) ? encode_utf8($reply) : $reply;
}

$| = 1;
print encode_json({ url => '', result => decode_utf8(work()) }), "\n";
while (my $line = <STDIN>) {
    my ($start, $count) = (time, 0);
    my $end = $start + decode_json($line)->{seconds};
    do { work(); $count++ } while time < $end;
    print encode_json({ perSecond => $count / (time - $start) }), "\n";
}
