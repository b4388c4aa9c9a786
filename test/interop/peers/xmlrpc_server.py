"""Serves XML-RPC on a free port of the loopback interface."""
from xmlrpc.client import Fault
from xmlrpc.server import SimpleXMLRPCServer


def echo(value):
    """Echoes."""
    return value


def refuse():
    raise Fault(4, "não há")


server = SimpleXMLRPCServer(("127.0.0.1", 0), allow_none=True, use_builtin_types=True, logRequests=False)
server.register_function(echo)
server.register_function(refuse)
server.register_function(lambda *values: [repr(value) for value in values], "debug.repr")
server.register_introspection_functions()
server.register_multicall_functions()
print(f"listening on http://127.0.0.1:{server.server_address[1]}/RPC2", flush=True)
server.serve_forever()
