var N = 4000000;

function Payment(amount, express) {
  this.amount = amount;
  this.express = express;
}

Payment.prototype.surcharge = function () {
  return this.express ? 5 : 0;
};

function Account() {
  this.balance = 0;
  this.payments = 0;
}

Account.prototype.fee = function (payment) {
  return 1 + payment.surcharge();
};

Account.prototype.receive = function (payment) {
  this.balance = (this.balance + payment.amount - this.fee(payment)) % 1000003;
  this.payments += 1;
  return this.balance;
};

function Savings() {
  Account.call(this);
}

Savings.prototype = Object.create(Account.prototype);

Savings.prototype.fee = function (payment) {
  return this.payments % 3;
};

function Business() {
  Account.call(this);
}

Business.prototype = Object.create(Account.prototype);

Business.prototype.fee = function (payment) {
  return Account.prototype.fee.call(this, payment) + payment.amount % 4;
};

function main(size) {
  var accounts = [];
  for (var i = 0; i < 100; i++) {
    accounts.push(new Account(), new Savings(), new Business());
  }
  var checksum = 0;
  for (i = 0; i < size; i++) {
    var payment = new Payment(10 + i % 97, i % 7 === 0);
    checksum = (checksum + accounts[i % 300].receive(payment)) % 1000003;
  }
  print(checksum);
}

main(N);
