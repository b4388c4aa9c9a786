# Serves one request on the standard streams, or with "http" many on a free port of loopback.
use strict;
use warnings;
use SOAP::Transport::HTTP;
use SOAP::Transport::IO;

package Files {
  our @ISA = ('SOAP::Server::Parameters');

  sub echo { return $_[1] }

  sub refuse { die SOAP::Fault->faultcode('Client')->faultstring('out of stock') }

  # Its servers drop the parts of a reply, so this answers with values.
  sub inspect {
    my ($part) = @{ pop->parts };
    return [ $part->head->recommended_filename, unpack 'H*', $part->bodyhandle->as_string ];
  }
}

if (@ARGV) {
  my $server = SOAP::Transport::HTTP::Daemon->new(LocalAddr => '127.0.0.1', LocalPort => 0)->dispatch_to('Files');
  $| = 1;
  print 'listening on ', $server->sockport, "\n";
  $server->handle;
} else {
  binmode STDOUT, ':utf8';
  SOAP::Transport::IO::Server->dispatch_to('Files')->handle;
}
