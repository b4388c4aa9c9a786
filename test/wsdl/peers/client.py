"""Calls the shop whose WSDL is at the given URL with zeep, and prints what it got, a line each."""
import sys
from datetime import datetime, timezone

import zeep

client = zeep.Client(sys.argv[1])


def buy(count):
    at = datetime(2026, 6, 6, 12, tzinfo=timezone.utc)
    line = [{"sku": "thé <1>", "count": count}]
    return client.service.Buy(id=2**63 - 1, at=at, line=line, note=None, _soapheaders={"Login": {"user": "ann"}})


reply = buy(2)
body = reply.body
print("bought", body.id, int(body.at.timestamp()), body.buyer, ",".join(body.sku), body.note or "nil")
print("quota", reply.header.Quota.left)
for count in (4, 0):
    try:
        buy(count)
    except zeep.exceptions.Fault as fault:
        if fault.detail is None:
            print("refused", fault.message)
        else:
            detail = client.get_element(fault.detail[0].tag).parse(fault.detail[0], client.wsdl.types)
            print("fault", fault.message, detail.left)
