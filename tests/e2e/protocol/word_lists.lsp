initialize {"capabilities": {"textDocument": {"diagnostic": null}}}
open one.txt "we recieve mail\nthey are definately here\nkeep them seperate\n"
open untitled:1 "we recieve mail\n"

# A new word counts in every open document, with no edit.
actions one.txt 1:4
apply "Add 'recieve' to workspace dictionary"
read .nearmiss-words
expect recieve
diagnostics one.txt
eventually count 2
diagnostics untitled:1
eventually nothing

actions one.txt 2:10
apply "Add 'definately' to user dictionary"
read ../home/.config/nearmiss/words
expect definately
diagnostics one.txt
eventually count 1

open twice.txt "see the the end\n"
actions twice.txt 1:10
apply "workspace dictionary"
diagnostics twice.txt
eventually nothing

# Changes by other programs are seen without the client's help.
write .nearmiss-words "recieve\nseperate\n"
diagnostics one.txt
eventually nothing
write ../home/.config/nearmiss/words ""
diagnostics one.txt
eventually count 1
write nearmiss.toml "exclude = [\"one.txt\"]\n"
diagnostics one.txt
eventually nothing

write nearmiss.toml "level = \n"
wait window/showMessage {"type": 2}
expect contains nearmiss.toml

request workspace/executeCommand {"command": "nearmiss.addWord", "arguments": [{"word": "a\nb"}]}
expect error -32602
