initialize {"capabilities": {"textDocument": {"diagnostic": null}}}
open notes.txt "café 😀 we Recieve mail\n"
diagnostics notes.txt
expect json [{"source": "nearmiss", "code": "likely-typo", "severity": 3,
    "range": {"start": {"line": 0, "character": 11}, "end": {"line": 0, "character": 18}}}]

hover notes.txt 1:12
expect contains "Receive"
hover notes.txt 1:2
expect json null
actions notes.txt 1:2
expect nothing

# A cursor at the word's end counts, and the best correction comes first.
actions notes.txt 1:18
expect json /0 {"title": "Change to 'Receive'", "kind": "quickfix", "isPreferred": true}
apply
text notes.txt
expect "café 😀 we Receive mail"
diagnostics notes.txt
expect nothing

# The ranges in the context are not trusted, but they show that the line is meant.
edit notes.txt 1:11-1:18 recieve
request textDocument/codeAction {"textDocument": {"uri": "${root}/notes.txt"},
    "range": {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 0}},
    "context": {"diagnostics": [{"source": "nearmiss", "message": "",
        "range": {"start": {"line": 0, "character": 14}, "end": {"line": 0, "character": 21}}}]}}
expect json /0/diagnostics/0/range/start {"character": 11}

close notes.txt
wait textDocument/publishDiagnostics {"version": null, "diagnostics": []}

open every.c "// we recieve mail\nvoid onRecieveData();\n"
actions every.c 1:7
apply "to 'receive' in this file"
text every.c
expect "// we receive mail" "void onReceiveData();"

# Fixing all leaves names and strings alone.
open all.c "// go imediately\nint seperate_count = f(\"a neccessary step\");\n"
actions all.c 1:1 source.fixAll
expect json [{"kind": "source.fixAll.nearmiss"}]
apply
text all.c
expect "// go immediately" "int seperate_count = f(\"a neccessary step\");"
edit all.c 1:1-1:18 "// they are definately here"
request workspace/executeCommand {"command": "nearmiss.fixAll", "arguments": [{"uri": "${root}/all.c"}]}
expect json {"edits": 1, "files": 1}
text all.c
expect contains definitely

# A new buffer of plain text is prose, but a file that nobody knows may be code.
open untitled:1 "they are definately here" plaintext
request workspace/executeCommand {"command": "nearmiss.fixAll", "arguments": [{"uri": "untitled:1"}]}
text untitled:1
expect "they are definitely here"
open odd.xyz "they are definately here" plaintext
request workspace/executeCommand {"command": "nearmiss.fixAll", "arguments": [{"uri": "${root}/odd.xyz"}]}
expect json {"edits": 0}

open ignored.py "# we recieve mail\n# they are definately here\n# and we recieve more\n"
actions ignored.py 2:12
apply "Ignore this line"
diagnostics ignored.py
expect count 2
actions ignored.py 1:6
apply "Accept 'recieve' in this file"
diagnostics ignored.py
expect nothing
