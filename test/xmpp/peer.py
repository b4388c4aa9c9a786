"""A plain XMPP peer on slixmpp, which knows XEP-0072 and XEP-0009 and nothing of Anywire.

It logs in as argv[2] at port argv[1], sends each line of its input as a stanza, prints each stanza that it receives
as JSON, and serves add(a, b) by SOAP 1.2, by SOAP::Lite's payload and by slixmpp's own Jabber-RPC plugin.
"""
import asyncio
import json
import sys
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import slixmpp
from slixmpp.plugins.xep_0009.binding import py2xml, xml2py
from slixmpp.xmlstream.handler import Callback
from slixmpp.xmlstream.matcher import MatchXPath

SOAP11 = 'http://schemas.xmlsoap.org/soap/envelope/'
SOAP12 = 'http://www.w3.org/2003/05/soap-envelope'
LITE = 'http://namespaces.soaplite.com/transport/jabber'
SCHEMAS = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:s='http://www.w3.org/2001/XMLSchema'"
FAULT = ("<env:Fault><env:Code><env:Value>env:Sender</env:Value><env:Subcode>"
         "<env:Value xmlns:r='http://www.w3.org/2003/05/soap-rpc'>r:ProcedureNotPresent</env:Value></env:Subcode></env:Code>"
         "<env:Reason><env:Text xml:lang='en'>only add</env:Text></env:Reason></env:Fault>")
ERROR = ("<error code='500' type='modify'><undefined-condition xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/>"
         "<Sender xmlns='http://jabber.org/protocol/soap#fault'/></error>")


def answer(envelope, soap):
    """The reply's envelope, and whether it is a fault."""
    call = envelope.find(f'{{{soap}}}Body')[0]
    known = call.tag == '{urn:Calc}add'
    total = known and sum(int(argument.text) for argument in call)
    body = f"<c:addResponse xmlns:c='urn:Calc'><sum xsi:type='s:int'>{total}</sum></c:addResponse>" if known else FAULT
    return f"<env:Envelope xmlns:env='{soap}' {SCHEMAS}><env:Body>{body}</env:Body></env:Envelope>", not known


class Peer(slixmpp.ClientXMPP):
    def __init__(self, jid):
        super().__init__(jid, 'pw', sasl_mech='PLAIN')
        self['feature_mechanisms'].unencrypted_plain = True
        self.register_plugin('xep_0009')
        self.del_event_handler('jabber_rpc_method_call', self['xep_0009']._on_jabber_rpc_method_call)
        self.del_event_handler('jabber_rpc_method_response', self['xep_0009']._on_jabber_rpc_method_response)
        self.add_event_handler('jabber_rpc_method_call', self.serve_rpc)
        self.add_event_handler('session_start', self.start)
        for stanza in ('iq', 'message'):
            path = f'{{jabber:client}}{stanza}/{{{SOAP12}}}Envelope'
            self.register_handler(Callback(stanza, MatchXPath(path), self.serve_soap))
        self.register_handler(Callback('lite', MatchXPath(f'{{jabber:client}}iq/{{{LITE}}}query'), self.serve_lite))

    async def start(self, _):
        self.add_filter('in', self.show)
        self.send_presence()
        lines = asyncio.StreamReader()
        await self.loop.connect_read_pipe(lambda: asyncio.StreamReaderProtocol(lines), sys.stdin)
        async for line in lines:
            self.send_raw(line.decode())

    def show(self, stanza):
        elements = [{'tag': each.tag, 'text': each.text, **each.attrib} for each in stanza.xml.iter()]
        print(json.dumps(elements), flush=True)
        # The answers to the test's own stanzas are only shown.
        return None if stanza.xml.get('id', '').startswith('test') else stanza

    def reply(self, request, kind, content):
        self.send_raw(f"<{request.name} to='{request['from']}' id='{request['id']}' type='{kind}'>{content}</{request.name}>")

    def serve_soap(self, request):
        envelope, failed = answer(request.xml.find(f'{{{SOAP12}}}Envelope'), SOAP12)
        success = 'result' if request.name == 'iq' else 'normal'
        self.reply(request, 'error' if failed else success, envelope + (ERROR if failed else ''))

    def serve_lite(self, request):
        envelope, _ = answer(ElementTree.fromstring(request.xml.findtext(f'.//{{{LITE}}}payload')), SOAP11)
        self.reply(request, 'result', f"<query xmlns='{LITE}'><payload>{escape(envelope)}</payload></query>")

    def serve_rpc(self, request):
        arguments = xml2py(request['rpc_query']['method_call']['params'])
        self['xep_0009'].make_iq_method_response(request['id'], request['from'], py2xml(sum(arguments))).send()


peer = Peer(sys.argv[2])
peer.connect(('127.0.0.1', int(sys.argv[1])), force_starttls=False, disable_starttls=True)
peer.loop.run_forever()
