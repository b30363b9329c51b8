-- Stresses dictionaries of short strings: breadth-first search for word ladders, and edit distances to correct typing errors.
local N = 32

local min, byte, sub = math.min, string.byte, string.sub

local WORDS = 1500
local CONSONANTS = "bdghlmnprst"
local VOWELS = "aeiou"
local SHAPES = {"cvcc", "cvcv", "ccvc", "cvvc"}

local seed = 1618033

local function random(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local function pick(items)
  return items[random(#items) + 1]
end

local function pick_letter(letters)
  local i = random(#letters) + 1
  return sub(letters, i, i)
end

local function index_of(items, wanted)
  for i = 1, #items do
    if items[i] == wanted then return i end
  end
end

local function lowest(items, measure)
  local best, best_score = nil, math.huge
  for _, item in ipairs(items) do
    local score = measure(item)
    if score < best_score then best, best_score = item, score end
  end
  return best
end

local function replace_at(word, position, letters)
  return sub(word, 1, position - 1) .. letters .. sub(word, position + 1)
end

local function make_words(count)
  local words, seen = {}, {}
  while #words < count do
    local shape, word = pick(SHAPES), ""
    for i = 1, #shape do
      word = word .. pick_letter(sub(shape, i, i) == "c" and CONSONANTS or VOWELS)
    end
    if not seen[word] then
      seen[word] = true
      words[#words + 1] = word
    end
  end
  table.sort(words)
  return words
end

local function add_to(groups, key, word)
  local group = groups[key]
  if group then group[#group + 1] = word else groups[key] = {word} end
end

-- Words that differ in one letter share a pattern, such as "b_ld". The result lists the neighbours of a word.
local function make_neighbours(words)
  local by_pattern = {}
  for _, word in ipairs(words) do
    for i = 1, #word do add_to(by_pattern, replace_at(word, i, "_"), word) end
  end
  return function(word)
    local found = {}
    for i = 1, #word do
      for _, other in ipairs(by_pattern[replace_at(word, i, "_")]) do
        if other ~= word then found[#found + 1] = other end
      end
    end
    return found
  end
end

local function find_ladder(start, goal, neighbours)
  local came_from, queue, head = {[start] = start}, {start}, 1
  while queue[head] do
    local word = queue[head]
    head = head + 1
    if word == goal then
      local ladder = {word}
      while word ~= start do
        word = came_from[word]
        table.insert(ladder, 1, word)
      end
      return ladder
    end
    for _, other in ipairs(neighbours(word)) do
      if not came_from[other] then
        came_from[other] = word
        queue[#queue + 1] = other
      end
    end
  end
  return nil
end

local function edit_distance(a, b)
  local rows = {{}}
  for j = 0, #b do rows[1][j + 1] = j end
  for i = 1, #a do
    local above, row, letter = rows[i], {i}, byte(a, i)
    for j = 1, #b do
      row[j + 1] = min(above[j] + (letter == byte(b, j) and 0 or 1), above[j + 1] + 1, row[j] + 1)
    end
    rows[i + 1] = row
  end
  return rows[#a + 1][#b + 1]
end

-- A typing error drops, doubles or changes a letter, but never the first.
local function mistype(word)
  local position = 2 + random(#word - 1)
  return replace_at(word, position, pick({"", sub(word, position, position):rep(2), pick_letter(VOWELS)}))
end

local solved, unsolved, longest, checksum = 0, 0, {}, 0
for _ = 1, N do
  local words = make_words(WORDS)
  local neighbours = make_neighbours(words)
  local by_initial = {}
  for _, word in ipairs(words) do add_to(by_initial, sub(word, 1, 1), word) end
  local function correct(typed)
    return lowest(by_initial[sub(typed, 1, 1)], function(word) return edit_distance(typed, word) end)
  end
  for _ = 1, 12 do
    local start = correct(mistype(pick(words)))
    local goal = correct(mistype(pick(words)))
    local ladder = find_ladder(start, goal, neighbours)
    if ladder then
      solved = solved + 1
      if #ladder > #longest then longest = ladder end
      for _, word in ipairs(ladder) do
        checksum = (checksum * 31 + index_of(by_initial[sub(word, 1, 1)], word) - 1) % 1000000007
      end
    else
      unsolved = unsolved + 1
    end
  end
end
print(string.format("solved %d unsolved %d", solved, unsolved))
print("longest " .. table.concat(longest, " "))
print(string.format("checksum %d", checksum))
