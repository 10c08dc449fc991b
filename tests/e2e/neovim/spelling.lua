-- nearmiss:words recieve definately unfortuantely
local drive = require("drive")
local nearmiss = require("nearmiss")
local eventually, keys = drive.eventually, vim.api.nvim_input

local tests = {}

local TEXT = "café 😀 we recieve mail, definately"

-- The words that are marked in the current buffer.
local function marked()
  local words = {}
  for _, mark in ipairs(vim.diagnostic.get(0)) do
    if mark.source == "nearmiss" then
      table.insert(words, vim.fn.getline(mark.lnum + 1):sub(mark.col + 1, mark.end_col))
    end
  end
  return words
end

local function open_notes(options)
  drive.write("notes.txt", { TEXT })
  nearmiss.setup(options)
  vim.cmd("edit notes.txt")
  eventually({ "recieve", "definately" }, marked)
end

local function fix_both_words()
  keys("0fv:Nearmiss fix<CR>")
  eventually({ "café 😀 we receive mail, definately" }, drive.lines)
  eventually({ "definately" }, marked)
  keys("0:Nearmiss fix<CR>")
  eventually({ "café 😀 we receive mail, definitely" }, drive.lines)
  eventually({}, marked)
end

function tests.fixes_the_word_at_the_cursor_or_the_nearest()
  open_notes()
  fix_both_words()
  keys("o😀 recieve <Esc>")
  eventually({ "recieve" }, marked)
end

function tests.takes_another_position_encoding()
  open_notes({ position_encoding = "utf-8" })
  fix_both_words()
end

function tests.offers_its_fixes_in_both_menus()
  open_notes()
  vim.ui.select = function(items, _, choose)
    choose(items[1], 1)
  end
  keys("0fr:lua vim.lsp.buf.code_action()<CR>")
  eventually({ "definately" }, marked)
  keys("$:Nearmiss suggest<CR>")
  eventually({ "café 😀 we receive mail, definitely" }, drive.lines)
end

function tests.fixes_the_whole_buffer()
  drive.write("notes.txt", { "café 😀 it is unfortuantely so", "and unfortuantely done" })
  nearmiss.setup()
  keys(":edit notes.txt<CR>:Nearmiss fix_all<CR>")
  eventually({ "café 😀 it is unfortunately so", "and unfortunately done" }, drive.lines)
  drive.told("fixed 2 typos")
end

function tests.adds_the_marked_part_of_an_identifier()
  drive.write("code.js", { "/* é😀 */ isDefinatelyDone(); // we recieve mail" })
  nearmiss.setup()
  vim.cmd("edit code.js")
  eventually({ "Definately", "recieve" }, marked)
  keys("0fD:Nearmiss add<CR>")
  eventually({ "recieve" }, marked)
  drive.equal("definately", table.concat(vim.fn.readfile(".nearmiss-words")):lower():match("%a+$"))
  keys(":Nearmiss add_user recieve<CR>")
  eventually({}, marked)
  assert(vim.tbl_contains(vim.fn.readfile(vim.env.HOME .. "/.config/nearmiss/words"), "recieve"))
end

function tests.checks_the_workspace()
  drive.write("docs/a.txt", { "fine", "é😀 we recieve mail" })
  drive.write("b.txt", { "definately so" })
  nearmiss.setup()
  keys(":Nearmiss check<CR>")
  eventually({ { "b.txt", 1, 1 }, { "docs/a.txt", 2, 11 } }, drive.quickfix)
  drive.told("2 typos in 2 files")
end

function tests.toggles_and_restarts()
  open_notes()
  keys(":Nearmiss toggle<CR>")
  eventually({}, marked)
  keys(":Nearmiss toggle<CR>")
  eventually({ "recieve", "definately" }, marked)
  local old = drive.clients()[1].id
  keys(":Nearmiss restart<CR>")
  eventually({ true }, function()
    return vim.tbl_map(function(client)
      return client.id ~= old
    end, drive.clients())
  end)
  eventually({ "recieve", "definately" }, marked)
  fix_both_words()
end

function tests.follows_a_buffer_that_gets_a_name_and_then_another()
  nearmiss.setup()
  keys("i" .. TEXT .. "<Esc>:write first.txt<CR>")
  eventually({ "recieve", "definately" }, marked)
  keys(":saveas second.txt<CR>")
  fix_both_words()
end

function tests.follows_a_buffer_that_is_read_again()
  drive.write("notes.txt", { "definately" })
  nearmiss.setup()
  vim.cmd("edit notes.txt")
  eventually({ "definately" }, marked)
  drive.write("notes.txt", { TEXT })
  vim.cmd("edit!")
  eventually({ "recieve", "definately" }, marked)
  fix_both_words()
end

function tests.attaches_to_buffers_that_are_already_open()
  drive.write("notes.txt", { TEXT })
  vim.cmd("edit notes.txt")
  nearmiss.setup()
  eventually({ "recieve", "definately" }, marked)
end

function tests.checks_a_commit_message()
  drive.write(".git/COMMIT_EDITMSG", { "Let us recieve mail", "# On branch definately" })
  nearmiss.setup()
  vim.cmd("edit .git/COMMIT_EDITMSG")
  eventually({ "recieve" }, marked)
end

function tests.finds_the_workspace()
  local find, here = require("nearmiss.root").find, vim.fn.getcwd()
  vim.fn.mkdir("repository/.git", "p")
  vim.fn.mkdir(vim.env.HOME .. "/.git", "p")
  drive.equal(here .. "/repository", find(here .. "/repository/a/b"))
  drive.equal(here, find(here .. "/plain"))
  drive.equal(nil, find(here .. "-sibling"))
  vim.cmd("cd ~")
  drive.equal(nil, find(vim.env.HOME .. "/notes"))
end

function tests.lives_beside_clangd()
  drive.write("main.c", { "int get(void) { /* é😀 we recieve mail */ return 1 }" })
  nearmiss.setup()
  vim.cmd("edit main.c")
  local clangd = require("nearmiss.compat").start_client({ name = "clangd", cmd = { "clangd" } })
  vim.lsp.buf_attach_client(0, clangd)
  local function sources()
    return vim.fn.sort(vim.tbl_map(function(mark)
      return mark.source
    end, vim.diagnostic.get(0)))
  end
  eventually({ "clang", "nearmiss" }, sources)
  keys("$:Nearmiss fix<CR>")
  eventually({ "int get(void) { /* é😀 we receive mail */ return 1 }" }, drive.lines)
  eventually({ "clang" }, sources)
  keys("0fg:lua vim.lsp.buf.hover()<CR>")
  eventually(2, function()
    return #vim.api.nvim_list_wins()
  end)
  drive.equal({}, drive.messages)
end

local function health()
  vim.cmd("checkhealth nearmiss")
  eventually(true, function()
    return table.concat(drive.lines()):find("nearmiss") ~= nil
  end)
  return table.concat(drive.lines(), "\n")
end

function tests.reports_good_health()
  open_notes()
  local report = health()
  assert(report:find("nearmiss %d+%.%d+") and report:find("workspace: index") and not report:find("ERROR"), report)
end

function tests.names_a_missing_program_once()
  nearmiss.setup({ cmd = { "no-such-program" } })
  vim.cmd("edit a.txt | edit b.txt")
  drive.told("no-such-program")
  local report = health()
  assert(report:find("ERROR:? cannot run 'no%-such%-program'"), report)
  drive.equal(1, #drive.messages)
end

function tests.names_a_bad_option()
  drive.equal(
    { false, "nearmiss: the option 'cmd' must be a table" },
    { pcall(nearmiss.setup, { cmd = "nearmiss lsp" }) }
  )
end

function tests.documents_every_subcommand()
  nearmiss.setup()
  local subcommands = vim.fn.getcompletion("Nearmiss ", "cmdline")
  vim.cmd("help nearmiss-commands")
  local page = table.concat(drive.lines(), "\n")
  local documented = {}
  for name in page:gmatch("\n:Nearmiss (%S+)") do
    table.insert(documented, name)
  end
  drive.equal(subcommands, vim.fn.sort(documented))
end

return tests
