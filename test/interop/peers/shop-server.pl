# Serves the shop over HTTP on a free port of loopback.
use strict;
use utf8;
use warnings;
use SOAP::Transport::HTTP;

package Shop {
  our @ISA = ('SOAP::Server::Parameters');

  sub echo { return $_[1] }
  sub shout { return SOAP::Data->type(string => uc $_[1]) }
  sub split { return 'head', SOAP::Data->name(tail => [ 1, 2 ]) }

  sub greet {
    my $locale = pop->headerof('//locale')->value;
    return SOAP::Data->type(string => "olá, $locale 🌍"), SOAP::Header->name(servedBy => 'perl')->uri('urn:Shop');
  }

  sub refuse { die SOAP::Fault->faultcode('Client.Stock')->faultstring('out of stock')->faultactor('urn:stock')->faultdetail({ left => 0 }) }
}

my $server = SOAP::Transport::HTTP::Daemon->new(LocalAddr => '127.0.0.1', LocalPort => 0)->dispatch_to('Shop');
$| = 1;
print 'listening on ', $server->sockport, "\n";
$server->handle;
