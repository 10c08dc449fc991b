local config = require("nearmiss.config")
local report = require("nearmiss.compat").report_health
local servers = require("nearmiss.servers")

local M = {}

local PATIENCE_MS = 5000

local function check_program()
  local program = config.options.cmd[1] or ""
  if vim.fn.executable(program) == 0 then
    return report("error", ("cannot run '%s'"):format(program), {
      'Put nearmiss on PATH, or name it: setup({ cmd = { "/path/to/nearmiss", "lsp" } })',
    })
  end
  local output = vim.trim(vim.fn.system({ program, "--version" }))
  report(vim.v.shell_error == 0 and "ok" or "error", ("%s: %s"):format(vim.fn.exepath(program), output))
end

---@param server nearmiss.Server
local function check_server(server)
  local status
  local function give_up() end
  server:request("nearmiss/status", nil, function(result)
    status = result
  end, give_up)
  vim.wait(PATIENCE_MS, function()
    return status or server.has_exited
  end, 10)
  local name = server.root or "files outside any workspace"
  if not status then
    return report("error", name .. ": the server does not answer", {
      "Read " .. vim.lsp.get_log_path(),
      "Run :Nearmiss restart",
    })
  end
  local state = status.indexing and "indexing" or "indexed"
  report("ok", ("%s: %s, %d files, %.1f MB"):format(name, state, status.files, status.bytes / 1e6))
end

function M.check()
  report("start", "nearmiss")
  if vim.fn.exists(":Nearmiss") ~= 2 then
    report("error", "setup() has not been called", { 'Add require("nearmiss").setup() to init.lua' })
  end
  check_program()
  if not config.options.settings.enable then
    report("info", "checking is off; :Nearmiss toggle turns it on")
  end
  if #servers.all() == 0 then
    report("info", "no server has been started; one starts with the first file")
  end
  for _, server in ipairs(servers.all()) do
    check_server(server)
  end
end

return M
