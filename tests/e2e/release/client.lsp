# Every command of a script, in each of its forms.
timeout 30
start
initialize {"initializationOptions": {"severity": "warning"}}
expect json /serverInfo {"name": "nearmiss"}
answer workspace/configuration {"nearmiss": {}}
wait window/workDoneProgress/create
idle

write disk.txt "on the disk\n"
read "${dir}/disk.txt"
expect "on the disk"
print
json
remove disk.txt

open a.md
diagnostics a.md
expect count 1
expect contains "a.md:1:4:"
expect lacks clean.md
expect json /0 {"source": "nearmiss",
    "data": {"word": "recieve"}}
hover a.md 1:4
expect contains receive
actions a.md 1:4 quickfix
apply 1
text a.md
expect "We receive the mail."
edit a.md 1:4-1:11 recieve
actions a.md 1:4
apply receive
save a.md
diagnostics a.md
eventually nothing
close a.md

open b.c "int send_message(void) { return 0; }\n" c
edit b.c 2:1 send_mes
complete b.c 2:9
eventually contains send_message
symbols send_message
eventually contains b.c:1:5:
search send_mesage {"maxEdits": 1}
eventually json /hits/0 {"uri": "${root}/b.c"}
request textDocument/hover {"textDocument": {"uri": "${/hits/0/uri}"},
    "position": {"line": 0, "character": 0}}

repeat 2 request nearmiss/status
request no/such/method
expect error -32601
post nearmiss/status
cancel
response
send "{\"jsonrpc\":\"2.0\",\"id\":\"a\",\"method\":\"nearmiss/status\"}"
response
raw "Content-Length: 53\r\n\r\n{\"jsonrpc\":\"2.0\",\"id\":\"b\",\"method\":\"nearmiss/status\"}"
response
latency
help
shutdown
expect json 0

initialize
notify exit
ended
expect json 1
quit
no-such-command
