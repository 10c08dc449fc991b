write closed.txt "we recieve mail\n"
write edited.txt "all is well\n"
initialize
expect json /capabilities/diagnosticProvider {"workspaceDiagnostics": true}
open edited.txt "they are definately here\n"

request textDocument/diagnostic {"textDocument": {"uri": "${root}/edited.txt"}}
expect json {"kind": "full", "items": [{"data": {"word": "definately"}}]}
request textDocument/diagnostic {"textDocument": {"uri": "${root}/edited.txt"},
    "previousResultId": "${/resultId}"}
expect json {"kind": "unchanged"}

request workspace/diagnostic {"previousResultIds": []}
expect json /items [{"uri": "${root}/closed.txt", "kind": "full", "items": [{}]},
    {"uri": "${root}/edited.txt", "items": [{}]}]
request workspace/diagnostic {"previousResultIds": [
    {"uri": "${root}/closed.txt", "value": "${/items/0/resultId}"},
    {"uri": "${root}/gone.txt", "value": "old"}]}
expect json /items [{"kind": "unchanged"}, {"kind": "full"},
    {"uri": "${root}/gone.txt", "kind": "full", "items": []}]
shutdown

# A client that cannot be told to pull again gets them pushed.
initialize {"capabilities": {"workspace": {"diagnostics": null}}}
expect json /capabilities {"diagnosticProvider": null}
