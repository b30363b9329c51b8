-- Stresses trees of small objects: tokenizes, parses, simplifies and evaluates formulas over whole and fractional cells.
-- LuaJIT's compiler keeps giving up on the recursion, and its interpreter alone is several times quicker.
if jit then jit.off() end
local N = 400

local abs, floor, max, min = math.abs, math.floor, math.max, math.min
local match, sub, concat, unpack = string.match, string.sub, table.concat, table.unpack or unpack

local COLUMNS, FUNCTIONS = {"A", "B", "C", "D"}, {"SUM", "MIN", "MAX", "AVERAGE"}
local CONSTANTS = {"0", "1", "2", "12", "100", "0.5", "1.19"}
local ADDING, SCALING = {" + ", " - "}, {" * ", " * ", " / "}

local seed = 8675309

local function below(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local function pick(list) return list[below(#list) + 1] end

local Literal, Cell, Binary, Call, Parser = {}, {}, {}, {}, {}
for _, class in ipairs({Literal, Cell, Binary, Call, Parser}) do class.__index = class end

function Literal.new(value) return setmetatable({value = value}, Literal) end
function Literal:evaluate() return self.value end
function Literal:simplify() return self end
function Literal:size() return 1 end

function Cell.new(name) return setmetatable({name = name}, Cell) end
function Cell:evaluate(cells) return cells[self.name] or 0 end
function Cell:simplify() return self end
function Cell:size() return 1 end

function Binary.new(op, left, right) return setmetatable({op = op, left = left, right = right}, Binary) end
function Binary:evaluate(cells)
  local op, a, b = self.op, self.left:evaluate(cells), self.right:evaluate(cells)
  if op == "+" then return a + b end
  if op == "-" then return a - b end
  if op == "*" then return a * b end
  return b == 0 and 0 or a / b
end
function Binary:simplify()
  local left, right = self.left:simplify(), self.right:simplify()
  local neutral = (self.op == "+" or self.op == "-") and 0 or 1
  if right.value == neutral then return left end
  local node = Binary.new(self.op, left, right)
  return left.value and right.value and Literal.new(node:evaluate()) or node
end
function Binary:size() return 1 + self.left:size() + self.right:size() end

function Call.new(name, arguments) return setmetatable({name = name, arguments = arguments}, Call) end
function Call:evaluate(cells)
  local arguments, values = self.arguments, {}
  for i = 1, #arguments do values[i] = arguments[i]:evaluate(cells) end
  if self.name == "MIN" then return min(unpack(values)) end
  if self.name == "MAX" then return max(unpack(values)) end
  local sum = 0
  for i = 1, #values do sum = sum + values[i] end
  return self.name == "SUM" and sum or sum / #values
end
function Call:simplify()
  local arguments = {}
  for i, argument in ipairs(self.arguments) do arguments[i] = argument:simplify() end
  return #arguments == 1 and arguments[1] or Call.new(self.name, arguments)
end
function Call:size()
  local sum = 1
  for _, argument in ipairs(self.arguments) do sum = sum + argument:size() end
  return sum
end

local function tokenize(text)
  local tokens, i = {}, 1
  while i <= #text do
    local kind, word = "number", match(text, "^[%d.]+", i)
    if not word then kind, word = "name", match(text, "^%u[%u%d.]*", i) end
    if not word then
      word = sub(text, i, i)
      kind = word
    end
    if word ~= " " then tokens[#tokens + 1] = {kind = kind, text = word} end
    i = i + #word
  end
  tokens[#tokens + 1] = {kind = "end", text = ""}
  return tokens
end

function Parser.new(text) return setmetatable({tokens = tokenize(text), position = 1}, Parser) end
function Parser:accept(kind)
  local token = self.tokens[self.position]
  if token.kind ~= kind then return nil end
  self.position = self.position + 1
  return token
end
function Parser:expect(kind) return self:accept(kind) or error("expected " .. kind) end
function Parser:sum()
  local node = self:product()
  while true do
    local op = self:accept("+") or self:accept("-")
    if not op then return node end
    node = Binary.new(op.text, node, self:product())
  end
end
function Parser:product()
  local node = self:factor()
  while true do
    local op = self:accept("*") or self:accept("/")
    if not op then return node end
    node = Binary.new(op.text, node, self:factor())
  end
end
function Parser:factor()
  local number = self:accept("number")
  if number then return Literal.new(tonumber(number.text)) end
  if self:accept("(") then
    local node = self:sum()
    self:expect(")")
    return node
  end
  local name = self:expect("name").text
  if not self:accept("(") then return Cell.new(name) end
  local arguments = {self:sum()}
  while self:accept(",") do arguments[#arguments + 1] = self:sum() end
  self:expect(")")
  return Call.new(name, arguments)
end

local function cell_name() return pick(COLUMNS) .. (1 + below(12)) end

local function make_formula(depth)
  local shape = depth == 0 and 0 or below(8)
  if shape == 0 then return below(5) < 3 and cell_name() or pick(CONSTANTS) end
  local first = make_formula(depth - 1)
  if shape < 4 then return first .. pick(ADDING) .. make_formula(depth - 1) end
  if shape < 6 then return "(" .. first .. ")" .. pick(SCALING) .. make_formula(0) end
  local arguments = {first}
  for i = 1, below(3) do arguments[i + 1] = make_formula(depth - 1) end
  return pick(FUNCTIONS) .. "(" .. concat(arguments, ", ") .. ")"
end

local parsed, kept, checksum = 0, 0, 0
for _ = 1, N do
  local formulas = {}
  for i = 1, 60 do
    local tree = Parser.new(make_formula(4)):sum()
    local simple = tree:simplify()
    parsed = parsed + tree:size()
    kept = kept + simple:size()
    formulas[i] = simple
  end
  -- Each scenario changes some inputs and recalculates. An empty cell counts as zero, and so does a quotient by zero.
  local cells = {}
  for _ = 1, 12 do
    for _ = 1, 25 do
      local name = cell_name()
      cells[name] = below(3) > 0 and below(100) or (10 + below(990)) / 20
    end
    for _, formula in ipairs(formulas) do
      checksum = (checksum * 31 + floor(abs(formula:evaluate(cells)) * 100)) % 1000000007
    end
  end
end
print(string.format("nodes %d simplified %d\nchecksum %d", parsed, kept, checksum))
