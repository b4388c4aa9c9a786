"""Calls the XML-RPC server at the URL in the first argument, and fails on any wrong answer."""
import datetime
import sys
import xmlrpc.client as rpc

server = rpc.ServerProxy(sys.argv[1], allow_none=True, use_builtin_types=True)
value = {
    "text": " Zoë 世界 🎉 <&> ",
    "numbers": [0, -2147483648, 1.5, 1e-7, 1e300],
    "flag": False,
    "none": None,
    "bytes": bytes(range(256)),
    "when": datetime.datetime(2026, 6, 6, 12, 0, 0),
    "empty": [[], {}, ""],
    "long enough to be compressed": "é" * 50000,
}
assert server.echo(value) == value
typed = server.typed()
assert typed == [20.0, 2**63 - 1, 10**30, datetime.datetime(2026, 1, 2, 3, 4, 5)] and type(typed[0]) is float, typed
assert server.Shop.echo(1) == 1
assert {"echo", "system.multicall"} <= set(server.system.listMethods())
assert server.system.methodHelp("echo") == "Echoes."
assert server.system.methodSignature("echo") == [["int", "int"]]

batch = rpc.MultiCall(server)
batch.echo("a")
batch.refuse()
outcomes = batch()
assert outcomes[0] == "a"
for fail in (server.refuse, lambda: outcomes[1]):
    try:
        fail()
    except rpc.Fault as fault:
        print(fault.faultCode, ascii(fault.faultString))
