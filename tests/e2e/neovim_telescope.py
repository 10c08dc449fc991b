"""The Telescope source, in real Telescope. Debian 12 has none, so ctest does not run this.

usage: PLUGINS=/path/to/telescope.nvim,/path/to/plenary.nvim python3 -m unittest neovim_telescope
"""
import os

from neovim_harness import lua_tests

TelescopeTest = lua_tests("telescope_source.lua", plugins=os.environ["PLUGINS"].split(","))
