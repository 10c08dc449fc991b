-- Which server serves which buffer.
local Server = require("nearmiss.server")
local config = require("nearmiss.config")
local notify = require("nearmiss.notify")

local M = {}

---By root; "" serves the files that have no workspace.
---@type table<string, nearmiss.Server>
local by_root = {}
---@type table<integer, nearmiss.Server>
local by_buffer = {}
local has_complained = false

---@param folder string
---@param is_quiet boolean Name a missing program only once.
---@return nearmiss.Server?
local function server_for(folder, is_quiet)
  local root = config.options.root(folder)
  local key = root or ""
  if by_root[key] and not by_root[key].has_exited then
    return by_root[key]
  end
  local program = config.options.cmd[1] or ""
  if vim.fn.executable(program) == 1 then
    by_root[key] = Server.start(root)
    return by_root[key]
  end
  if not (is_quiet and has_complained) then
    notify(("cannot run '%s'; see :checkhealth nearmiss"):format(program), "ERROR")
  end
  has_complained = true
end

---@param buffer integer
---@return boolean
local function is_file(buffer)
  return vim.api.nvim_buf_is_loaded(buffer)
    and vim.bo[buffer].buftype == ""
    and not vim.bo[buffer].binary
    and vim.startswith(vim.api.nvim_buf_get_name(buffer), "/")
    and vim.fn.isdirectory(vim.api.nvim_buf_get_name(buffer)) == 0
end

---The server that checks a buffer, if one does.
---@param buffer integer
---@return nearmiss.Server?
function M.attached_to(buffer)
  local server = by_buffer[buffer]
  if server and not server.has_exited and vim.lsp.buf_is_attached(buffer, server.id) then
    return server
  end
end

---@param buffer integer
function M.attach(buffer)
  if M.attached_to(buffer) or not is_file(buffer) or not config.options.attach(buffer) then
    return
  end
  by_buffer[buffer] = server_for(vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":h"), true)
  if by_buffer[buffer] then
    vim.lsp.buf_attach_client(buffer, by_buffer[buffer].id)
  end
end

function M.attach_all()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    M.attach(buffer)
  end
end

---The server of the current buffer, else that of the current folder.
---@return nearmiss.Server?
function M.current()
  local buffer = vim.api.nvim_get_current_buf()
  M.attach(buffer)
  local server = M.attached_to(buffer)
  return server and server.root and server or server_for(vim.fn.getcwd(), false)
end

---@return nearmiss.Server[]
function M.all()
  return vim.tbl_values(by_root)
end

function M.restart()
  for _, server in pairs(by_root) do
    server:stop()
  end
  by_root, by_buffer, has_complained = {}, {}, false
  M.attach_all()
end

-- Neovim goes on to send a renamed buffer's changes under a name that it never opened.

---@param buffer integer
function M.before_rename(buffer)
  local server = M.attached_to(buffer)
  if server then
    server:notify("textDocument/didClose", { textDocument = { uri = vim.uri_from_bufnr(buffer) } })
  end
end

---@param buffer integer
function M.after_rename(buffer)
  local server = M.attached_to(buffer)
  if not server then
    return M.attach(buffer)
  end
  server:notify("textDocument/didOpen", {
    textDocument = {
      uri = vim.uri_from_bufnr(buffer),
      languageId = vim.bo[buffer].filetype,
      version = vim.lsp.util.buf_versions[buffer] or 0,
      text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n") .. "\n",
    },
  })
end

return M
