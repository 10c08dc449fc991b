# Before `initialize`, requests are refused and notifications dropped.
start
request nearmiss/status
expect error -32002
notify textDocument/didOpen {"textDocument": {"uri": "untitled:1", "version": 1, "text": "early"}}
initialize
expect json {"serverInfo": {"name": "nearmiss"}, "capabilities": {"positionEncoding": "utf-16"}}
search early
expect nothing

request initialize {"capabilities": {}}
expect error -32600
request no/such/method
expect error -32601
request workspace/executeCommand {"command": "no.such.command"}
expect error -32602

request shutdown
expect json null
request nearmiss/status
expect error -32600
notify exit
ended
expect json 0

# Leaving without `shutdown` is a failure.
initialize
notify exit
ended
expect json 1
