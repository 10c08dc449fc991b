-- What differs between Neovim 0.7 and 0.11.
local M = {}

local has_methods = vim.fn.has("nvim-0.11") == 1

M.uv = vim.uv or vim.loop

---Starts a client and attaches it to nothing.
---@param config table
---@return integer? id
function M.start_client(config)
  if not has_methods then
    return (vim.lsp.start_client(config))
  end
  local function never()
    return false
  end
  return vim.lsp.start(config, { attach = false, reuse_client = never })
end

---Calls one of a client's functions, which became methods in 0.11.
---@param client vim.lsp.Client
---@param name string
---@return any ...
function M.call(client, name, ...)
  if has_methods then
    return client[name](client, ...)
  end
  return client[name](...)
end

---@param buffer integer
---@return table<integer, vim.lsp.Client>
function M.clients_of(buffer)
  if vim.lsp.get_clients then
    return vim.lsp.get_clients({ bufnr = buffer })
  end
  return vim.lsp.buf_get_clients(buffer)
end

---@param level "start"|"ok"|"info"|"error"
---@param message string
---@param advice? string[]
function M.report_health(level, message, advice)
  local health = vim.health or require("health")
  local report = health[level] or health["report_" .. level]
  report(message, advice)
end

---The file type of `path`, whose text is in the scratch `buffer`. Loads no file type plugin.
---@param path string
---@param buffer integer
---@return string
function M.detect_filetype(path, buffer)
  if vim.fn.has("nvim-0.8") == 1 then
    return vim.filetype.match({ filename = path, buf = buffer }) or ""
  end
  local ignored = vim.o.eventignore
  vim.o.eventignore = "FileType"
  vim.bo[buffer].filetype = ""
  vim.api.nvim_buf_call(buffer, function()
    vim.cmd("silent! doautocmd <nomodeline> filetypedetect BufRead " .. vim.fn.fnameescape(path))
  end)
  vim.o.eventignore = ignored
  return vim.bo[buffer].filetype
end

return M
