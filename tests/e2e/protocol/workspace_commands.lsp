write a.txt "we recieve mail\n"
write src/b.c "// Recieve it\n"
write vendor/c.txt "we recieve mail\n"
write nearmiss.toml "exclude = [\"vendor/\"]\n"
initialize {"capabilities": {"textDocument": {"diagnostic": null}}}

request workspace/executeCommand {"command": "nearmiss.checkWorkspace"}
expect json {"files": 2, "reports": 2}
wait textDocument/publishDiagnostics {"uri": "${root}/a.txt", "diagnostics": [{}]}
wait textDocument/publishDiagnostics {"uri": "${root}/src/b.c", "diagnostics": [{}]}

# They are kept current until they are cleared.
write new/d.txt "they are definately here\n"
wait textDocument/publishDiagnostics {"uri": "${root}/new/d.txt", "diagnostics": [{}]}
remove new/d.txt
wait textDocument/publishDiagnostics {"uri": "${root}/new/d.txt", "diagnostics": []}
request workspace/executeCommand {"command": "nearmiss.clearWorkspace"}
wait textDocument/publishDiagnostics {"uri": "${root}/a.txt", "diagnostics": []}

# The correction follows unsaved text, keeps the case and leaves excluded files alone.
open a.txt "😀 now we recieve mail\n"
actions a.txt 1:10
apply "in the workspace"
text a.txt
expect "😀 now we receive mail"
text src/b.c
expect "// Receive it"
text vendor/c.txt
expect "we recieve mail"

answer workspace/applyEdit {"applied": false, "failureReason": "read-only"}
request workspace/executeCommand {"command": "nearmiss.fixInWorkspace",
    "arguments": [{"word": "mail", "replacement": "post"}]}
expect error -32803
