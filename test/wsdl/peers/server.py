"""The shop in spyne, which writes its own WSDL and validates requests against it."""
from wsgiref.simple_server import make_server

from lxml import etree
from spyne import Application, ComplexModel, DateTime, Fault, Integer32, Integer64, Service, Unicode, rpc
from spyne.protocol.soap import Soap11
from spyne.server.wsgi import WsgiApplication


class Line(ComplexModel):
    __namespace__ = "urn:shop"
    _type_info = [("sku", Unicode), ("count", Integer32)]


class Login(ComplexModel):
    __namespace__ = "urn:shop"
    user = Unicode


class Quota(ComplexModel):
    __namespace__ = "urn:shop"
    left = Integer32


class SoldOut(Fault):
    __namespace__ = "urn:shop"
    _type_info = [("left", Integer32)]


class Shop(Service):
    __in_header__ = Login
    __out_header__ = Quota

    @rpc(
        Integer64,
        DateTime,
        Line.customize(max_occurs="unbounded"),
        Unicode,
        _returns=(Integer64, DateTime, Unicode, Unicode(max_occurs="unbounded"), Unicode(min_occurs=1)),
        _out_variable_names=("id", "at", "buyer", "sku", "note"),
        _throws=SoldOut,
    )
    def Buy(ctx, id, at, line, note):
        if line[0].count > 3:
            detail = etree.fromstring('<SoldOut xmlns="urn:shop"><left>3</left></SoldOut>')
            raise Fault("Client", "sold out", detail=detail)
        ctx.out_header = Quota(left=9)
        return id, at, ctx.in_header.user, [each.sku for each in line], note


application = Application([Shop], "urn:shop", in_protocol=Soap11(validator="lxml"), out_protocol=Soap11())
server = make_server("127.0.0.1", 0, WsgiApplication(application))
print(f"listening on http://127.0.0.1:{server.server_port}/", flush=True)
server.serve_forever()
