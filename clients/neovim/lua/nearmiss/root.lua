local uv = require("nearmiss.compat").uv

local M = {}

local MARKERS = { ".git", ".hg", ".svn", ".jj" }

---Nobody means to index all of their home folder by editing a file in it.
---@param folder string
---@return boolean
local function is_too_wide(folder)
  return folder == uv.os_homedir() or folder == vim.fn.fnamemodify(folder, ":h")
end

---The nearest repository at or above `folder`, else the current folder if that holds it.
---@param folder string
---@return string?
function M.find(folder)
  local above = folder
  while not is_too_wide(above) do
    for _, marker in ipairs(MARKERS) do
      if uv.fs_stat(above .. "/" .. marker) then
        return above
      end
    end
    above = vim.fn.fnamemodify(above, ":h")
  end
  local current = vim.fn.getcwd()
  if not is_too_wide(current) and vim.startswith(folder .. "/", current .. "/") then
    return current
  end
end

return M
