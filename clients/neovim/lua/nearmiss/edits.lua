-- Applies the server's edits, whole or not at all, and tells what came of them.
-- Neovim's own handler asks nothing before 0.12. From then on it asks once for each file, which can
-- leave half a rename, and answers "applied" even if the user said no.
local notify = require("nearmiss.notify")

local M = {}

local MOST_FILES_NAMED = 10
local LEVELS = { "ERROR", "WARN" } -- By the protocol's message type.

---@param change lsp.TextDocumentEdit
---@return string
local function name_of(change)
  return vim.fn.fnamemodify(vim.uri_to_fname(change.textDocument.uri), ":~:.")
end

---@param edit lsp.WorkspaceEdit
---@return boolean
local function is_confirmed(edit)
  local _, annotation = next(edit.changeAnnotations or {})
  if not (annotation and annotation.needsConfirmation) then
    return true
  end
  local lines = { ("%s: %s?"):format(annotation.label, annotation.description) }
  for i, change in ipairs(edit.documentChanges) do
    if i > MOST_FILES_NAMED then
      table.insert(lines, ("  and %d more"):format(#edit.documentChanges - MOST_FILES_NAMED))
      break
    end
    table.insert(lines, ("  %s (%d)"):format(name_of(change), #change.edits))
  end
  return vim.fn.confirm(table.concat(lines, "\n"), "&Yes\n&No", 1, "Question") == 1
end

---Loads the buffer, and says why the change does not fit it.
---@param change lsp.TextDocumentEdit
---@return string?
local function obstacle_to(change)
  local buffer, version = vim.uri_to_bufnr(change.textDocument.uri), change.textDocument.version
  local is_loaded, problem = pcall(vim.fn.bufload, buffer)
  if not is_loaded then
    return "cannot be loaded: " .. problem
  elseif not vim.bo[buffer].modifiable then
    return "is not modifiable"
  elseif type(version) == "number" then
    return (vim.lsp.util.buf_versions[buffer] or 0) > version and "has changed; try again" or nil
  end
  -- The server has read this one from the disk.
  local is_read, saved = pcall(vim.fn.readfile, vim.api.nvim_buf_get_name(buffer))
  if not (is_read and vim.deep_equal(saved, vim.api.nvim_buf_get_lines(buffer, 0, -1, true))) then
    return "differs from its file; write or reload it first"
  end
end

---@param edit lsp.WorkspaceEdit
---@param encoding string
---@return lsp.ApplyWorkspaceEditResult result
---@return integer others How many buffers it changed besides the current one.
local function apply(edit, encoding)
  if not is_confirmed(edit) then
    return { applied = false }, 0
  end
  for _, change in ipairs(edit.documentChanges) do
    local obstacle = obstacle_to(change)
    if obstacle then
      return { applied = false, failureReason = name_of(change) .. " " .. obstacle }, 0
    end
  end
  local others = 0
  for _, change in ipairs(edit.documentChanges) do
    local buffer = vim.uri_to_bufnr(change.textDocument.uri)
    for _, each in ipairs(change.edits) do
      each.annotationId = nil
    end
    vim.lsp.util.apply_text_edits(change.edits, buffer, encoding)
    vim.bo[buffer].buflisted = true
    others = others + (buffer == vim.api.nvim_get_current_buf() and 0 or 1)
  end
  return { applied = true }, others
end

---Makes a quickfix list of the places that a correction has left, if that is what the entry holds.
---@param entry string
---@param root string?
---@return boolean
local function list_places_left(entry, root)
  local title = entry:match("^([^\n]* has left):\n")
  if not title then
    return false
  end
  local items = {}
  for path, line, reason in entry:gmatch("\n([^\n]-):(%d+): ([^\n]*)") do
    local folder = root and not vim.startswith(path, "/") and root .. "/" or ""
    table.insert(items, { filename = folder .. path, lnum = tonumber(line), text = reason })
  end
  vim.fn.setqflist({}, " ", { title = title, items = items })
  return true
end

---@param capabilities lsp.ClientCapabilities
function M.announce(capabilities)
  capabilities.workspace.workspaceEdit = { documentChanges = true, changeAnnotationSupport = vim.empty_dict() }
end

---The handlers of one server.
---@param root string?
---@param encoding string
---@return table<string, function>
function M.handlers(root, encoding)
  -- The last edit. The message that tells its result starts with its label.
  local label, unsaved = "", 0
  return {
    ["workspace/applyEdit"] = function(_, params)
      local result
      label = params.label
      result, unsaved = apply(params.edit, encoding)
      return result
    end,
    ["window/logMessage"] = function(error, params, ...)
      if not list_places_left(params.message, root) then
        vim.lsp.handlers["window/logMessage"](error, params, ...)
      end
    end,
    ["window/showMessage"] = function(_, params)
      local message = params.message:gsub("^nearmiss: ", ""):gsub("listed in the log", "in the quickfix list")
      if unsaved > 0 and vim.startswith(message, label) then
        local buffers = unsaved == 1 and "1 other buffer is" or unsaved .. " other buffers are"
        message, unsaved = ("%s\n%s not saved yet; :wall writes all"):format(message, buffers), 0
      end
      -- Otherwise the redrawing of the edited text may wipe the message.
      vim.cmd("redraw")
      notify(message, LEVELS[params.type])
    end,
  }
end

return M
