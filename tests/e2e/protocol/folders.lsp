write one/a.txt "needle in one\n"
write two/b.txt "needle in two\n"
write two/.nearmiss-words "recieve\n"

# With no folder, the open documents are all there is.
initialize {"rootUri": null, "rootPath": null, "workspaceFolders": null}
request nearmiss/status
expect json {"indexing": false, "files": 0}
open untitled:1 "we recieve a needle\n"
actions untitled:1 1:4
expect contains "user dictionary"
expect lacks workspace
search nedle
expect json /hits [{"uri": "untitled:1"}]
close untitled:1

notify workspace/didChangeWorkspaceFolders {"event": {"removed": [], "added": [
    {"uri": "${root}/one", "name": "one"}, {"uri": "${root}/two/", "name": "two"}]}}
search nedle
expect count 2

# Each folder has its own words.
open one/c.txt "we recieve mail\n"
open two/c.txt "we recieve mail, definately\n"
diagnostics one/c.txt
expect count 1
actions two/c.txt 1:18
apply "workspace dictionary"
read two/.nearmiss-words
expect contains definately
diagnostics two/c.txt
expect nothing

# A file in two folders is found once.
notify workspace/didChangeWorkspaceFolders {"event": {"removed": [], "added": [
    {"uri": "${root}", "name": "both"}]}}
search nedle
expect count 2

notify workspace/didChangeWorkspaceFolders {"event": {"added": [], "removed": [
    {"uri": "${root}", "name": "both"}, {"uri": "${root}/one", "name": "one"}]}}
search nedle
expect json /hits [{"uri": "${root}/two/b.txt"}]
