package dev.pbc.compiler.emit;

import dev.pbc.runtime.bytecode.Program;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The constants of a program, each once, in the order of first use. */
final class ConstantPool {
  private final List<Object> constants = new ArrayList<>();

  // A HashMap stays fast among colliding keys only while they are comparable with one another.
  private final Map<String, Integer> strings = new HashMap<>();
  private final Map<Long, Integer> integers = new HashMap<>();
  private final Map<Double, Integer> doubles = new HashMap<>();
  private final Map<String, Integer> decimals = new HashMap<>();
  private final Map<String, Integer> patterns = new HashMap<>();

  int indexOf(Object constant) {
    if (constant instanceof String string) {
      return intern(strings, string, constant);
    } else if (constant instanceof Long integer) {
      return intern(integers, integer, constant);
    } else if (constant instanceof Double number) {
      return intern(doubles, number, constant);
    } else if (constant instanceof BigDecimal number) {
      return intern(decimals, number.toString(), constant);
    }
    return intern(patterns, ((Program.Pattern) constant).text(), constant);
  }

  int[] indexesOf(List<?> values) {
    int[] indexes = new int[values.size()];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = indexOf(values.get(i));
    }
    return indexes;
  }

  private <K> int intern(Map<K, Integer> known, K key, Object constant) {
    Integer index = known.get(key);
    if (index == null) {
      index = constants.size();
      known.put(key, index);
      constants.add(constant);
    }
    return index;
  }

  List<Object> toList() {
    return List.copyOf(constants);
  }
}
