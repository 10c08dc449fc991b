---@class nearmiss.Options
---@field cmd? string[] Starts the server.
---@field settings? table<string, any> The server's settings.
---@field root? fun(folder: string): string? Chooses the workspace for a file in that folder.
---@field attach? fun(buffer: integer): boolean Whether to check a buffer.
---@field position_encoding? "utf-8"|"utf-16"|"utf-32"

local M = {}

---@type nearmiss.Options
local defaults = {
  cmd = { "nearmiss", "lsp" },
  -- Neovim's own completion and symbol list let one server's answer replace another's.
  settings = { enable = true, completion = false, symbols = false },
  root = require("nearmiss.root").find,
  attach = function()
    return true
  end,
  position_encoding = "utf-16",
}

---@type nearmiss.Options
M.options = vim.deepcopy(defaults)

---@param given nearmiss.Options
function M.set(given)
  for key, value in pairs(given) do
    if defaults[key] == nil then
      error(("nearmiss: unknown option '%s'; see :help nearmiss-options"):format(key), 0)
    elseif type(value) ~= type(defaults[key]) then
      error(("nearmiss: the option '%s' must be a %s"):format(key, type(defaults[key])), 0)
    end
  end
  M.options = vim.tbl_extend("force", defaults, given)
  M.options.settings = vim.tbl_extend("force", defaults.settings, given.settings or {})
end

return M
