"""zeep with WS-Security. `call URL JSON` calls Echo; `verify CERT` checks the envelope on standard input."""
import datetime
import json
import sys

import xmlsec
import zeep
from lxml import etree
from zeep.wsse import signature, utils
from zeep.wsse.compose import Compose
from zeep.wsse.username import UsernameToken


def timestamp():
    now = datetime.datetime.now(datetime.timezone.utc).replace(microsecond=0)
    later = now + datetime.timedelta(minutes=5)
    return utils.WSU.Timestamp(utils.WSU.Created(now.isoformat()), utils.WSU.Expires(later.isoformat()))


def signer(case):
    sha256 = {'signature_method': xmlsec.Transform.RSA_SHA256, 'digest_method': xmlsec.Transform.SHA256}
    kind = getattr(signature, case['sign'])
    plugin = kind(case['keyFile'], case['certFile'], **({} if case.get('sha1') else sha256))
    # Left alone, zeep checks a reply against its own certificate.
    plugin.verify = lambda envelope: signature.verify_envelope(envelope, case['peerFile'])
    return plugin


def outcome(url, case):
    plugins = []
    if 'password' in case:
        stamp = timestamp() if case.get('timestamp') else None
        plugins.append(UsernameToken('alice', case['password'], use_digest=case.get('digest'), timestamp_token=stamp))
    if 'sign' in case:
        plugins.append(signer(case))
    client = zeep.Client(url + '?wsdl', wsse=Compose(plugins))
    try:
        return client.service.Echo(text='thé\u2028<&>')
    except zeep.exceptions.Fault as fault:
        return 'fault: ' + fault.message
    except zeep.exceptions.SignatureVerificationFailed:
        return 'unverified'


if sys.argv[1] == 'call':
    print(json.dumps([outcome(sys.argv[2], case) for case in json.loads(sys.argv[3])]))
else:
    signature.verify_envelope(etree.fromstring(sys.stdin.buffer.read()), sys.argv[2])
