# Serves the shop on a free port of loopback.
use strict;
use utf8;
use warnings;
use Encode ();
use SOAP::Lite;
use SOAP::Transport::TCP;

package Shop {
  our @ISA = ('SOAP::Server::Parameters');

  # SOAP::Lite's TCP transport dies on a wide character, so text is given to it as bytes.
  my $text = sub { SOAP::Data->type(string => Encode::encode_utf8(shift)) };

  sub echo { return $_[1] }

  sub shout { return $text->(uc $_[1]) }

  sub greet {
    my $locale = pop->headerof('//locale')->value;
    return $text->("olá, $locale"), SOAP::Header->name(servedBy => 'perl')->uri('urn:Shop');
  }

  sub refuse {
    die SOAP::Fault->faultcode('Client.Stock')->faultstring('out of stock')->faultdetail(SOAP::Data->name(left => 0));
  }
}

my $server = SOAP::Transport::TCP::Server->new(LocalAddr => '127.0.0.1', LocalPort => 0, Listen => 32)->dispatch_to('Shop');
$| = 1;
print 'listening on ', $server->sockport, "\n";
$server->handle;
