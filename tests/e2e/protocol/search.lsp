write tree.h "/* 😀 */ struct SuffixTree {\n  int leaf_count;\n};\n"
write use.c "walk(SuffixTree);\n"
initialize
wait $/progress {"value": {"kind": "begin", "title": "Indexing"}}
idle
request nearmiss/status
expect json {"indexing": false, "files": 2, "bytes": 70}

search "struct SuffxiTree"
expect json {"truncated": false, "hits": [{"uri": "${root}/tree.h", "distance": 1,
    "text": "/* 😀 */ struct SuffixTree {", "textRange": {"start": 9, "end": 26},
    "range": {"start": {"line": 0, "character": 9}, "end": {"line": 0, "character": 26}}}]}
search SuffxiTree {"maxEdits": 0}
expect nothing
search suffixtree {"caseSensitive": true, "maxEdits": 0}
expect nothing
search SuffixTree {"limit": 1}
expect json {"truncated": true, "hits": [{}]}
search tere.h {"kind": "file"}
expect json /hits/0 {"uri": "${root}/tree.h", "text": "tree.h"}
search SuffixTree {"kind": "regex"}
expect error -32602

# Clients filter by the query again, so a near match carries it in its name.
symbols SuffxiTree
expect json /0 {"name": "SuffixTree (~SuffxiTree)", "location": {"uri": "${root}/tree.h"}}
symbols SuffixTree
expect count 1
symbols leaf_count
expect json [{"name": "leaf_count"}]

open use.c "laef_c\n"
request textDocument/completion {"textDocument": {"uri": "${root}/use.c"},
    "position": {"line": 0, "character": 6}}
expect json /isIncomplete true
expect json /items/0 {"label": "leaf_count", "filterText": "laef_c", "textEdit": {"range": {
    "start": {"character": 0}, "end": {"character": 6}}}}

# Unsaved text hides the file, until it is closed.
search "walk("
expect nothing
edit use.c 1:1 "just typed "
search "just tpyed"
expect count 1
close use.c
search "walk("
expect count 1

# An open document keeps the client's spelling of its URI.
notify textDocument/didOpen {"textDocument": {
    "uri": "${root}/%75se.c", "languageId": "c", "version": 1, "text": "respelt"}}
search respelt
expect json /hits [{"uri": "${root}/%75se.c"}]
