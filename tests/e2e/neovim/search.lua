-- nearmiss:words delievr lettre psot
local drive = require("drive")
local set_up = require("search_fixture")
local eventually, keys = drive.eventually, vim.api.nvim_input

local tests = {}

local FIRST = "src/50% mail.c:2: /* é😀 */ deliver_parcel(box);"
local SECOND = "src/post.c:1: void delivers_parcel(void);"

local function shows(line)
  eventually(true, function()
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      if vim.tbl_contains(drive.lines(vim.api.nvim_win_get_buf(window)), line) then
        return true
      end
    end
  end)
end

local function windows_and_mode()
  return { #vim.api.nvim_list_wins(), vim.api.nvim_get_mode().mode }
end

function tests.lists_previews_and_opens_a_mistyped_query()
  local rows = set_up()
  keys(":Nearmiss search<CR>delievr_parcel")
  eventually({ FIRST, SECOND }, rows)
  shows("// Mail")
  keys("<C-n>")
  shows("void stamp_letter(void);")
  keys("<C-n><CR>")
  eventually({ "src/50% mail.c", 2, 16 }, drive.cursor)
  drive.equal({ 1, "n" }, windows_and_mode())
end

function tests.enter_waits_for_the_hits_of_what_was_typed()
  local rows = set_up()
  keys(":Nearmiss search delievr_parcel<CR>")
  eventually({ FIRST, SECOND }, rows)
  keys("<C-u>stamp_lettre<C-v>")
  eventually({ "src/post.c", 2, 6 }, drive.cursor)
  drive.equal({ 2, "n" }, windows_and_mode())
end

function tests.drops_a_late_answer()
  local rows = set_up()
  keys(":Nearmiss search stamp_lettre<CR>")
  eventually({ "src/post.c:2: void stamp_letter(void);" }, rows)
  local rpc, held = drive.clients()[1].rpc, {}
  local request = rpc.request
  rpc.request = function(method, params, deliver, ...)
    return request(method, params, function(error, result)
      held[params.query] = function()
        deliver(error, result)
      end
    end, ...)
  end
  local function ask(query)
    keys("<C-u>" .. query)
    eventually(true, function()
      return held[query] ~= nil
    end)
  end
  ask("void")
  eventually({}, rows)
  ask("delievr_parcel")
  held.delievr_parcel()
  held.void()
  drive.equal({ FIRST, SECOND }, rows())
end

function tests.says_when_the_server_dies_during_a_search()
  set_up()
  require("nearmiss").setup({ cmd = { "sh", "-c", "echo $$ > pid; exec nearmiss lsp" } })
  keys(":Nearmiss search stamp_lettre<CR>")
  shows("src/post.c:2: void stamp_letter(void);")
  local kill, pid = require("nearmiss.compat").uv.kill, tonumber(vim.fn.readfile("pid")[1])
  kill(pid, "sigstop")
  keys("x")
  eventually(true, function()
    return next(drive.clients()[1].requests) ~= nil
  end)
  kill(pid, "sigkill")
  shows("the server is not running; see :checkhealth nearmiss")
end

function tests.finds_symbols_and_files()
  set_up()
  keys(":Nearmiss symbols stamp_lettre<CR><CR>")
  eventually({ "src/post.c", 2, 6 }, drive.cursor)
  keys(":enew<CR>:Nearmiss<CR>psot.c<Tab><Tab>")
  shows("src/post.c")
  keys("<CR>")
  eventually("src/post.c", function()
    return drive.cursor()[1]
  end)
end

function tests.fills_the_quickfix_list()
  set_up()
  keys(":Nearmiss search<CR>delievr_parcel<C-q>")
  eventually({ { "src/50% mail.c", 2, 16 }, { "src/post.c", 1, 6 } }, drive.quickfix)
  keys(":Nearmiss grep stamp_lettre<CR>")
  eventually({ { "src/post.c", 2, 6 } }, drive.quickfix)
end

function tests.escape_leaves_all_as_it_was()
  set_up()
  vim.cmd("edit src/post.c | call cursor(2, 4)")
  keys(":Nearmiss search<CR>qqqqzzzz")
  shows("Nothing is near that.")
  keys("<CR><Esc>")
  eventually({ 1, "n" }, windows_and_mode)
  drive.equal({ "src/post.c", 2, 4 }, drive.cursor())
  drive.equal(1, #vim.api.nvim_list_bufs())
end

return tests
