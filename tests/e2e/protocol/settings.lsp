initialize {"initializationOptions": {"severity": "error", "completion": false, "symbols": false},
    "capabilities": {"textDocument": {"completion": {"dynamicRegistration": true}}}}
expect json /capabilities {"completionProvider": null, "workspaceSymbolProvider": null}
open notes.txt "it is definately a colour from the zxqwvk\ncol"
diagnostics notes.txt
expect json [{"severity": 1}]
complete notes.txt 2:4
expect nothing
symbols colour
expect nothing

# A change lies over the initial options.
notify workspace/didChangeConfiguration {"settings": {"nearmiss": {
    "language": "en-US", "level": "unknown", "severity": null, "completion": true}}}
diagnostics notes.txt
expect json [{"severity": 1}, {"data": {"word": "colour"}}, {"code": "unknown-word", "severity": 4}]
wait workspace/diagnostic/refresh
wait client/registerCapability {"registrations": [{"method": "textDocument/completion"}]}
complete notes.txt 2:4
expect contains colour

notify workspace/didChangeConfiguration {"settings": {"nearmiss": {"enable": false}}}
diagnostics notes.txt
expect nothing
search colour
expect count 1

# A notification with no settings is a hint to ask for them.
answer workspace/configuration {"nearmiss": {"severity": "warning"}}
notify workspace/didChangeConfiguration {"settings": null}
diagnostics notes.txt
eventually json [{"severity": 2}]

# A bad value is named, and the others apply.
notify workspace/didChangeConfiguration {"settings": {"level": "all", "severity": "hint"}}
wait window/showMessage
expect contains "'level' must be"
diagnostics notes.txt
expect json [{"severity": 4}]
