-- Corrections that reach other files, and those that must not be made.
local drive = require("drive")
local nearmiss = require("nearmiss")
local equal, eventually, keys = drive.equal, drive.eventually, vim.api.nvim_input

local tests = {}

local SLIP, MENDED = "We stay untill noon.", "We stay until noon."
local DEFINITION = { "def get_lenght(side):", "    return side" }
local USES = { "from shapes import get_lenght", "print('é😀', get_lenght(2))" }

local questions = {}

local function answer(choice, meanwhile)
  vim.fn.confirm = function(question)
    table.insert(questions, question)
    if meanwhile then
      meanwhile()
    end
    return ({ yes = 1, no = 2 })[choice]
  end
end

local function open(path, options)
  nearmiss.setup(options)
  vim.cmd("edit " .. path)
  eventually(true, function()
    return #vim.diagnostic.get(0) > 0
  end)
end

local function open_definition(options)
  drive.write("shapes.py", DEFINITION)
  drive.write("draw.py", USES)
  open("shapes.py", options)
end

local function correct_everywhere()
  vim.ui.select = function(actions, _, choose)
    choose(vim.tbl_filter(function(action)
      return vim.endswith(action.title, "in the workspace")
    end, actions)[1])
  end
  keys(":Nearmiss suggest<CR>")
end

-- Every message so far, after the server has answered all that was asked of it.
local function messages()
  local is_answered = false
  require("nearmiss.servers").current():request("nearmiss/status", nil, function()
    is_answered = true
  end)
  eventually(true, function()
    return is_answered
  end)
  return drive.messages
end

local function unsaved()
  return vim.tbl_map(function(buffer)
    return vim.fn.fnamemodify(buffer.name, ":t")
  end, vim.fn.getbufinfo({ bufmodified = 1, buflisted = 1 }))
end

function tests.renames_a_definition_with_its_uses_after_one_question()
  open_definition()
  answer("yes")
  keys(":Nearmiss fix<CR>")
  drive.told("changed")
  equal({
    "nearmiss: Change 'lenght' to 'length': changed 3 places in 2 files\n"
      .. "1 other buffer is not saved yet; :wall writes all",
  }, messages())
  equal(1, #questions)
  assert(questions[1]:find("3 places in 2 files?", 1, true) and questions[1]:find("draw.py (2)", 1, true), questions[1])
  equal({ "shapes.py", "draw.py" }, unsaved())
  vim.cmd("wall")
  equal({ "def get_length(side):", "    return side" }, vim.fn.readfile("shapes.py"))
  equal({ "from shapes import get_length", "print('é😀', get_length(2))" }, vim.fn.readfile("draw.py"))
end

function tests.renames_from_the_built_in_menu()
  open_definition()
  answer("yes")
  vim.ui.select = function(items, _, choose)
    choose(items[1], 1)
  end
  keys("0fl:lua vim.lsp.buf.code_action()<CR>")
  drive.told("changed 3 places in 2 files")
  equal({ 1, 1 }, { #questions, #messages() })
  equal({ "shapes.py", "draw.py" }, unsaved())
end

function tests.changes_nothing_if_the_answer_is_no()
  open_definition()
  answer("no")
  keys(":Nearmiss fix<CR>")
  drive.told("nothing")
  equal({ "nearmiss: Change 'lenght' to 'length': nothing was changed" }, messages())
  equal({}, unsaved())
end

function tests.changes_nothing_if_the_text_has_changed_meanwhile()
  open_definition()
  answer("yes", function()
    vim.api.nvim_buf_set_lines(0, 0, 0, true, { "import math" })
  end)
  keys(":Nearmiss fix<CR>")
  drive.told("shapes.py has changed; try again")
  equal({ "import math", unpack(DEFINITION) }, drive.lines())
  equal({ "shapes.py" }, unsaved())
end

function tests.changes_nothing_if_a_buffer_has_text_that_the_server_has_not_seen()
  open_definition({
    attach = function(buffer)
      return vim.fn.bufname(buffer) == "shapes.py"
    end,
  })
  local other = vim.fn.bufadd("draw.py")
  vim.fn.bufload(other)
  vim.api.nvim_buf_set_lines(other, 0, 0, true, { "import math" })
  answer("yes")
  keys(":Nearmiss fix<CR>")
  drive.told("draw.py differs from its file")
  equal(DEFINITION, drive.lines())
  equal({ "import math", unpack(USES) }, drive.lines(other))
end

function tests.says_why_a_name_is_not_renamed()
  drive.write("sums.c", { "int recieve_total;", "int receive_total;" })
  open("sums.c")
  keys(":Nearmiss fix<CR>")
  drive.told("nothing was changed")
  assert(messages()[1]:find("Cannot rename .*receive_total exists"), messages()[1])
  equal({}, unsaved())
end

function tests.edits_a_linked_file_once()
  drive.write("guide.md", { SLIP })
  assert(vim.loop.fs_symlink("guide.md", "alias.md"))
  open("guide.md")
  correct_everywhere()
  drive.told("changed 1 place in 1 file")
  equal({ MENDED }, drive.lines())
end

function tests.edits_each_file_of_a_linked_root_once()
  drive.write("real/guide.md", { SLIP })
  drive.write("real/closed.md", { SLIP })
  assert(vim.loop.fs_symlink("real", "linked"))
  open("linked/guide.md", {
    root = function()
      return vim.fn.getcwd() .. "/linked"
    end,
  })
  answer("yes")
  local correction = { word = "untill", replacement = "until" }
  require("nearmiss.servers").current():execute("nearmiss.fixInWorkspace", correction, function() end)
  drive.told("changed 2 places in 2 files")
  vim.cmd("wall")
  equal({ { MENDED }, { MENDED } }, { vim.fn.readfile("real/guide.md"), vim.fn.readfile("real/closed.md") })
end

function tests.leaves_and_lists_closed_files_in_cp932()
  local japanese = { "\147\250\150\123\140\234 " .. SLIP }
  drive.write("project/docs/a.txt", japanese)
  drive.write("project/docs/b.txt", japanese)
  drive.write("project/guide.md", { SLIP })
  vim.fn.mkdir("project/.git")
  open("project/guide.md")
  correct_everywhere()
  drive.told("changed 1 place in 1 file; left 2 places, all in the quickfix list")
  drive.told("not UTF-8")
  equal({ { "project/docs/a.txt", 1, 0 }, { "project/docs/b.txt", 1, 0 } }, drive.quickfix())
  equal({ "guide.md" }, unsaved())
end

function tests.says_why_a_buffer_with_a_lone_carriage_return_is_left()
  drive.write("notes.txt", { "First.\rSecond.", SLIP, "Then we all go home again." })
  open("notes.txt")
  for count, subcommand in ipairs({ "fix_all", "fix", "suggest" }) do
    keys("2G:Nearmiss " .. subcommand .. "<CR>")
    eventually(count, function()
      return #drive.messages
    end)
    assert(drive.messages[count]:find("lone carriage return"), drive.messages[count])
  end
  equal({}, unsaved())
end

return tests
