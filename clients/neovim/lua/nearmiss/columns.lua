-- Between Neovim's bytes and the protocol's code units. Both count from 0.
local M = {}

---Walks `line` until either count is reached, and returns both.
---@param line string
---@param encoding string
---@param max_bytes number
---@param max_units number
---@return integer bytes
---@return integer units
local function walk(line, encoding, max_bytes, max_units)
  local bytes, units = 0, 0
  for character in line:gmatch(".[\128-\191]*") do
    if bytes >= max_bytes or units >= max_units then
      break
    end
    bytes = bytes + #character
    if encoding == "utf-8" then
      units = bytes
    else
      units = units + ((encoding == "utf-16" and #character == 4) and 2 or 1)
    end
  end
  return bytes, units
end

---@param line string
---@param units integer
---@param encoding string
---@return integer
function M.to_bytes(line, units, encoding)
  return (walk(line, encoding, math.huge, units))
end

---@param line string
---@param bytes integer
---@param encoding string
---@return integer
function M.to_units(line, bytes, encoding)
  return (select(2, walk(line, encoding, bytes, math.huge)))
end

return M
