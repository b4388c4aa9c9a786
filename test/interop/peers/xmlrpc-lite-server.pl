# Serves XML-RPC on a free port of the loopback interface.
use strict;
use warnings;
use XMLRPC::Transport::HTTP;

package Shop;
sub echo { $_[1] }
sub pair { (1, 'two') }
sub refuse { die SOAP::Fault->faultcode(4)->faultstring('none left') }

package main;
$| = 1;
my $daemon = XMLRPC::Transport::HTTP::Daemon->new(LocalAddr => '127.0.0.1', LocalPort => 0)->dispatch_to('Shop');
print 'listening on http://127.0.0.1:', $daemon->sockport, "/\n";
$daemon->handle;
