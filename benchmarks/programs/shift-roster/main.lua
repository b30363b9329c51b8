-- Stresses recursion and closures: backtracking fills boolean grids under a list of rules, and local search lowers a score.
local N = 650

local STAFF, DAYS = 9, 14
local EARLY, LATE, NIGHT = 1, 2, 3
local DEMAND = {EARLY, EARLY, LATE, LATE, NIGHT}
local PATIENCE = 1500

local seed = 6022140

local function random(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local function make_grid(fill)
  local grid = {}
  for person = 1, STAFF do
    local row = {}
    for day = 1, DAYS do row[day] = fill() end
    grid[person] = row
  end
  return grid
end

local function never() return false end

local function works(roster, person, day)
  if day < 1 or day > DAYS then return false end
  return roster[EARLY][person][day] or roster[LATE][person][day] or roster[NIGHT][person][day]
end

local function not_on_leave(leave)
  return function(_, person, day) return not leave[person][day] end
end

local function one_shift_a_day(roster, person, day)
  return not works(roster, person, day)
end

local function rest_between(first, second)
  return function(roster, person, day, shift)
    if shift == second and roster[first][person][day - 1] then return false end
    return not (shift == first and roster[second][person][day + 1])
  end
end

local function longest_run(limit)
  return function(roster, person, day)
    local before, after = 0, 0
    while works(roster, person, day - before - 1) do before = before + 1 end
    while works(roster, person, day + after + 1) do after = after + 1 end
    return before + 1 + after <= limit
  end
end

local function at_most(limit, kind)
  return function(roster, person, _, shift)
    if shift ~= kind then return true end
    local row, count = roster[kind][person], 0
    for day = 1, DAYS do
      if row[day] then count = count + 1 end
    end
    return count < limit
  end
end

local function allowed(ward, person, day, shift)
  local rules, roster = ward.rules, ward.roster
  for i = 1, #rules do
    if not rules[i](roster, person, day, shift) then return false end
  end
  return true
end

-- The search fills the slots from this index on, and gives up when it has taken too many steps.
local function solve(ward, slots, index)
  local slot = slots[index]
  if not slot then return true end
  local day, shift = slot.day, slot.shift
  local first = random(STAFF)
  for offset = 1, STAFF do
    if ward.steps >= PATIENCE then return false end
    local person = (first + offset) % STAFF + 1
    if allowed(ward, person, day, shift) then
      local row = ward.roster[shift][person]
      ward.steps = ward.steps + 1
      row[day] = true
      slot.person = person
      if solve(ward, slots, index + 1) then return true end
      row[day] = false
    end
  end
  return false
end

-- Ignored wishes, lone working days, split weekends and an uneven load all cost points.
local function penalty(ward, person)
  local roster, wishes = ward.roster, ward.wishes[person]
  local points, load = 0, 0
  for day = 1, DAYS do
    local working = works(roster, person, day)
    if working then
      load = load + (roster[NIGHT][person][day] and 3 or 2)
      if wishes[day] then points = points + 5 end
      if not works(roster, person, day - 1) and not works(roster, person, day + 1) then points = points + 3 end
    end
    if day % 7 == 6 and working ~= works(roster, person, day + 1) then points = points + 4 end
  end
  return points + (load - 17) * (load - 17)
end

-- A slot passes to someone else if the rules allow it and the score gets no worse.
local function try_handover(ward, slot, taker)
  local giver, day = slot.person, slot.day
  if not allowed(ward, taker, day, slot.shift) then return end
  local grid = ward.roster[slot.shift]
  local before = penalty(ward, giver) + penalty(ward, taker)
  grid[giver][day], grid[taker][day] = false, true
  if penalty(ward, giver) + penalty(ward, taker) <= before then
    slot.person = taker
  else
    grid[giver][day], grid[taker][day] = true, false
  end
end

local solved, steps, score, checksum = 0, 0, 0, 0
for _ = 1, N do
  local leave = make_grid(function() return random(6) == 0 end)
  local ward = {
    roster = {make_grid(never), make_grid(never), make_grid(never)},
    wishes = make_grid(function() return random(5) == 0 end),
    rules = {
      not_on_leave(leave), one_shift_a_day, rest_between(NIGHT, EARLY), rest_between(NIGHT, LATE), rest_between(LATE, EARLY),
      longest_run(3 + random(3)), at_most(2, NIGHT), at_most(4, LATE),
    },
    steps = 0,
  }
  local slots = {}
  for day = 1, DAYS do
    for _, shift in ipairs(DEMAND) do slots[#slots + 1] = {day = day, shift = shift} end
  end
  local found = solve(ward, slots, 1)
  steps = steps + ward.steps
  if found then
    solved = solved + 1
    for _ = 1, 1000 do try_handover(ward, slots[random(#slots) + 1], random(STAFF) + 1) end
    for person = 1, STAFF do score = score + penalty(ward, person) end
    for _, slot in ipairs(slots) do checksum = (checksum * 31 + slot.person - 1) % 1000000007 end
  end
end
print(string.format("solved %d steps %d score %d", solved, steps, score))
print(string.format("checksum %d", checksum))
