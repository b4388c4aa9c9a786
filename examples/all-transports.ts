// For programs that take any endpoint. Yours needs only the packages of the schemes that it uses.
import '@anywire/amqp';
import '@anywire/ftp';
import '@anywire/http';
import '@anywire/io';
import '@anywire/mail';
import '@anywire/mqtt';
import '@anywire/tcp';
import '@anywire/ws';
import '@anywire/xmpp';
