from neovim_harness import lua_tests

SpellingTest = lua_tests("spelling.lua", plugins=[])
SearchTest = lua_tests("search.lua", plugins=[])
EditsTest = lua_tests("edits.lua", plugins=[])
