local columns = require("nearmiss.columns")
local config = require("nearmiss.config")
local notify = require("nearmiss.notify")
local servers = require("nearmiss.servers")

local M = {}

-- The server tells the result of these itself.
local TELLS_RESULT = { ["nearmiss.rename"] = true, ["nearmiss.fixInWorkspace"] = true }

---@param count integer
---@param noun string
---@return string
local function counted(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

---@param server nearmiss.Server
---@param buffer integer? Without it, those of every buffer.
---@param line integer?
---@return vim.Diagnostic[]
local function diagnostics_of(server, buffer, line)
  local namespace = vim.lsp.diagnostic.get_namespace(server.id)
  local diagnostics = vim.diagnostic.get(buffer, { namespace = namespace, lnum = line })
  local paths = {}
  for _, diagnostic in ipairs(diagnostics) do
    paths[diagnostic.bufnr] = paths[diagnostic.bufnr] or vim.api.nvim_buf_get_name(diagnostic.bufnr)
  end
  table.sort(diagnostics, function(a, b)
    if a.bufnr ~= b.bufnr then
      return paths[a.bufnr] < paths[b.bufnr]
    end
    return a.lnum < b.lnum or (a.lnum == b.lnum and a.col < b.col)
  end)
  return diagnostics
end

---@return nearmiss.Server?
---@return integer buffer
local function checking_server()
  local buffer = vim.api.nvim_get_current_buf()
  servers.attach(buffer)
  local server = servers.attached_to(buffer)
  if not server then
    notify("this buffer is not checked; see :checkhealth nearmiss", "WARN")
  end
  return server, buffer
end

---The cursor's byte column if that is on a marked word, else the start of the line's nearest one.
---@param server nearmiss.Server
---@param buffer integer
---@param line integer
---@param cursor integer
---@return integer
local function nearest_mark(server, buffer, line, cursor)
  local best, least = cursor, math.huge
  for _, diagnostic in ipairs(diagnostics_of(server, buffer, line)) do
    local distance = math.max(diagnostic.col - cursor, cursor - (diagnostic.end_col - 1), 0)
    if distance < least then
      best, least = distance == 0 and cursor or diagnostic.col, distance
    end
  end
  return best
end

---Passes on the quick fixes of the marked word at the cursor, best first, and a way to apply one.
---@param use fun(actions: table[], apply: fun(action: table))
local function with_quick_fixes(use)
  local server, buffer = checking_server()
  if not server then
    return
  end
  local row, cursor = unpack(vim.api.nvim_win_get_cursor(0))
  local column = nearest_mark(server, buffer, row - 1, cursor)
  local position = {
    line = row - 1,
    character = columns.to_units(vim.api.nvim_get_current_line(), column, server.encoding),
  }
  local tick = vim.b[buffer].changedtick
  local function apply(action)
    if not vim.api.nvim_buf_is_loaded(buffer) or vim.b[buffer].changedtick ~= tick then
      notify("the text has changed; try again", "WARN")
    elseif action.edit then
      vim.lsp.util.apply_workspace_edit(action.edit, server.encoding)
    else
      server:execute(action.command.command, action.command.arguments[1], function()
        if not TELLS_RESULT[action.command.command] then
          notify(action.title)
        end
      end)
    end
  end
  server:request("textDocument/codeAction", {
    textDocument = { uri = vim.uri_from_bufnr(buffer) },
    range = { start = position, ["end"] = position },
    context = { diagnostics = {}, only = { "quickfix" } },
  }, function(actions)
    if not actions or #actions == 0 then
      return notify("no marked word here")
    end
    use(actions, apply)
  end)
end

---The server ends a line at a lone carriage return and Neovim does not, so no edit is offered.
---@return boolean
local function refuses_edits()
  local line = vim.fn.search(vim.bo.fileformat == "unix" and [[\r.]] or [[\r]], "cnw")
  if line > 0 then
    notify(("nothing was changed: line %d has a lone carriage return; use nearmiss check --fix"):format(line), "WARN")
  end
  return line > 0
end

---Replaces the marked word with its best correction, along with all that is tied to it.
function M.fix()
  if refuses_edits() then
    return
  end
  with_quick_fixes(function(actions, apply)
    local first = actions[1]
    if first.isPreferred then
      apply(first)
    elseif first.command and first.command.command == "nearmiss.rename" then
      notify(first.title .. "\nnothing was changed; :Nearmiss suggest can change this place alone", "WARN")
    else
      notify("no correction is known for this word")
    end
  end)
end

---Offers everything that can be done about the marked word.
function M.suggest()
  if refuses_edits() then
    return
  end
  with_quick_fixes(function(actions, apply)
    local function title(action)
      return action.title
    end
    vim.ui.select(actions, { prompt = "nearmiss:", format_item = title }, function(action)
      if action then
        apply(action)
      end
    end)
  end)
end

---Applies the buffer's safe fixes.
function M.fix_all()
  local server, buffer = checking_server()
  if server then
    server:execute("nearmiss.fixAll", { uri = vim.uri_from_bufnr(buffer) }, function(result)
      notify("fixed " .. counted(result.edits, "typo"))
    end)
  end
end

---@param dictionary "workspace"|"user"
---@param word string? By default the marked word at the cursor.
function M.add(dictionary, word)
  local server = servers.current()
  if not server then
    return
  end
  local uri = vim.uri_from_bufnr(0)
  local function add(chosen)
    server:execute("nearmiss.addWord", { word = chosen, dictionary = dictionary, uri = uri }, function()
      notify(("added '%s' to the %s dictionary"):format(chosen, dictionary))
    end)
  end
  if word then
    return add(word)
  end
  with_quick_fixes(function(actions)
    for _, action in ipairs(actions) do
      if action.command and action.command.command == "nearmiss.addWord" then
        return add(action.command.arguments[1].word)
      end
    end
    notify("this is not a word that a dictionary can accept", "WARN")
  end)
end

---Puts the typos of the whole workspace into the quickfix list.
function M.check()
  local server = servers.current()
  if not server then
    return
  end
  notify("checking the workspace…")
  server:execute("nearmiss.checkWorkspace", nil, function(result)
    local items = vim.tbl_map(function(diagnostic)
      return {
        bufnr = diagnostic.bufnr,
        lnum = diagnostic.lnum + 1,
        col = diagnostic.col + 1,
        text = diagnostic.message,
      }
    end, diagnostics_of(server))
    vim.fn.setqflist({}, " ", { title = "nearmiss check", items = items })
    vim.cmd("botright cwindow | redraw")
    notify(("%s in %s"):format(counted(result.reports, "typo"), counted(result.files, "file")))
  end)
end

---Turns checking off or on, in every workspace.
function M.toggle()
  local settings = config.options.settings
  settings.enable = not settings.enable
  for _, server in ipairs(servers.all()) do
    server:notify("workspace/didChangeConfiguration", { settings = { nearmiss = settings } })
  end
  notify(settings.enable and "checking is on" or "checking is off")
end

return M
