local N = 4000000

local function class(parent)
  local methods = setmetatable({}, parent)
  methods.__index = methods
  return methods
end

local Payment = class()

function Payment.new(amount, express)
  return setmetatable({ amount = amount, express = express }, Payment)
end

function Payment:surcharge()
  return self.express and 5 or 0
end

local Account = class()

function Account.new(kind)
  return setmetatable({ balance = 0, payments = 0 }, kind)
end

function Account:fee(payment)
  return 1 + payment:surcharge()
end

function Account:receive(payment)
  self.balance = (self.balance + payment.amount - self:fee(payment)) % 1000003
  self.payments = self.payments + 1
  return self.balance
end

local Savings = class(Account)

function Savings:fee(payment)
  return self.payments % 3
end

local Business = class(Account)

function Business:fee(payment)
  return Account.fee(self, payment) + payment.amount % 4
end

local function main(size)
  local accounts = {}
  for _ = 1, 100 do
    accounts[#accounts + 1] = Account.new(Account)
    accounts[#accounts + 1] = Account.new(Savings)
    accounts[#accounts + 1] = Account.new(Business)
  end
  local checksum = 0
  for i = 0, size - 1 do
    local payment = Payment.new(10 + i % 97, i % 7 == 0)
    checksum = (checksum + accounts[i % 300 + 1]:receive(payment)) % 1000003
  end
  print(string.format('%d', checksum))
end

main(N)
