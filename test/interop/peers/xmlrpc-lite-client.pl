# Calls the XML-RPC server at the URL in the first argument, and prints the answers as JSON.
use strict;
use warnings;
use utf8;
use JSON::PP;
use XMLRPC::Lite;

my $server = XMLRPC::Lite->proxy($ARGV[0]);
my $order = { customer => XMLRPC::Data->type(string => 'Zoë 世界'), counts => [1, 2.5], none => undef };
my $fault = $server->call('refuse');
print JSON::PP->new->ascii->encode({
  order => $server->call('Shop.echo', $order)->result,
  whole => $server->call('whole')->result,
  fault => [$fault->faultcode, $fault->faultstring],
  batch => $server->call('system.multicall', [{ methodName => 'echo', params => ['a'] }])->result,
});
