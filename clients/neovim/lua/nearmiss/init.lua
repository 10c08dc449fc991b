-- Everything happens in setup(): a plugin manager may add this folder too late for plugin/ files.
local config = require("nearmiss.config")
local notify = require("nearmiss.notify")
local picker = require("nearmiss.picker")
local search = require("nearmiss.search")
local servers = require("nearmiss.servers")
local spelling = require("nearmiss.spelling")

local M = {
  check = spelling.check,
  fix = spelling.fix,
  fix_all = spelling.fix_all,
  restart = servers.restart,
  suggest = spelling.suggest,
  toggle = spelling.toggle,
}

---@param query string?
function M.search(query)
  picker.open("text", query)
end

---@param query string?
function M.symbols(query)
  picker.open("symbol", query)
end

---@param query string?
function M.files(query)
  picker.open("file", query)
end

---@param query string? By default the word under the cursor.
function M.grep(query)
  search.to_quickfix(query or vim.fn.expand("<cword>"), "text")
end

---@param word string? By default the marked word at the cursor.
function M.add(word)
  spelling.add("workspace", word)
end

---@param word string? By default the marked word at the cursor.
function M.add_user(word)
  spelling.add("user", word)
end

-- Each function above is a subcommand of :Nearmiss.
local SUBCOMMANDS = vim.fn.sort(vim.tbl_keys(M))

---@param command { args: string }
local function run_subcommand(command)
  local name, rest = command.args:match("^(%S*)%s*(.*)$")
  if name == "" then
    M.search()
  elseif vim.tbl_contains(SUBCOMMANDS, name) then
    M[name](rest ~= "" and rest or nil)
  else
    notify(("'%s' is not one of %s"):format(name, table.concat(SUBCOMMANDS, ", ")), "ERROR")
  end
end

---@param lead string
---@param line string
---@return string[]
local function complete_subcommand(lead, line)
  return vim.tbl_filter(function(name)
    return vim.startswith(name, lead) and not line:match("Nearmiss%s+%S+%s")
  end, SUBCOMMANDS)
end

local function follow_buffers()
  local group = vim.api.nvim_create_augroup("nearmiss", { clear = true })
  local function on(events, action)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      callback = function(event)
        action(event.buf)
      end,
    })
  end
  -- Scheduled, so that the file type is known.
  on({ "BufReadPost", "BufNewFile", "BufWritePost" }, vim.schedule_wrap(servers.attach))
  on("BufFilePre", servers.before_rename)
  on("BufFilePost", servers.after_rename)
end

---Checks every file that is or will be open, and defines :Nearmiss. May be called again.
---@param options nearmiss.Options?
function M.setup(options)
  config.set(options or {})
  vim.api.nvim_create_user_command("Nearmiss", run_subcommand, {
    nargs = "*",
    complete = complete_subcommand,
    desc = "Search despite typos, and correct them",
  })
  follow_buffers()
  servers.restart()
end

return M
