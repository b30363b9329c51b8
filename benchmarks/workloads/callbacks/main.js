var N = 4000000;

function counter(start, step) {
  var count = start;
  return function () {
    count += step;
    return count;
  };
}

function scaled(source, factor) {
  return function () {
    return source() * factor;
  };
}

function main(size) {
  var pool = [];
  for (var i = 0; i < 1000; i++) {
    pool.push(counter(i, 1));
  }
  var checksum = 0;
  for (i = 0; i < size; i++) {
    var slot = i % 1000;
    checksum = (checksum + pool[slot]() + pool[(slot * 7 + 3) % 1000]()) % 1000003;
    if (i % 3 === 0) {
      pool[slot] = scaled(counter(slot, 2), 1 + i % 5);
    } else {
      pool[slot] = counter(checksum % 100, 1 + i % 7);
    }
  }
  print(checksum);
}

main(N);
