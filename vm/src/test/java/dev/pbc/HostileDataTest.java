package dev.pbc;

import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.assertLimit;
import static dev.pbc.Fixtures.primi;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.Languages;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a script does with cyclic, vast, slow or throwing data, it ends within its limits. */
class HostileDataTest {
  private static final Limits LIMITS =
      Limits.DEFAULT.withSteps(20_000).withMemoryBytes(1 << 20).withTimeout(Duration.ofMinutes(1));

  private static final List<String> ARGUMENTS =
      List.of("$v", "$v, $w", "$v, $f", "$f, $v", "$v, 1", "\"a\", $v", "$v, $f, 0");

  /** Each read gives two new objects, so no cycle can be seen. */
  record Endless(Object left, Object right) {
    @Override
    public Object left() {
      return new Endless(0, 0);
    }

    @Override
    public Object right() {
      return new Endless(0, 0);
    }
  }

  record Throwing(int fine, int broken) {
    @Override
    public int broken() {
      throw new IllegalStateException("secret");
    }
  }

  private static Collection<Object> iterating(int size, Supplier<Iterator<Object>> items) {
    return new AbstractCollection<>() {
      @Override
      public Iterator<Object> iterator() {
        return items.get();
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  private static List<Object> hostileData() {
    List<Object> cycle = new ArrayList<>();
    Map<String, Object> knot = new HashMap<>(Map.of("a", cycle));
    cycle.addAll(List.of(cycle, knot));
    List<Object> doubling = List.of(1);
    for (int level = 0; level < 100; level++) {
      doubling = List.of(doubling, doubling);
    }
    Map<Object, Object> vastMap =
        new AbstractMap<>() {
          @Override
          public Set<Map.Entry<Object, Object>> entrySet() {
            return new AbstractSet<>() {
              @Override
              public Iterator<Map.Entry<Object, Object>> iterator() {
                return Stream.iterate(0.5, key -> key + 1)
                    .map(key -> Map.<Object, Object>entry(key, 1))
                    .iterator();
              }

              @Override
              public int size() {
                return Integer.MAX_VALUE;
              }
            };
          }

          @Override
          public @Nullable Object get(Object key) {
            return null;
          }

          @Override
          public boolean containsKey(Object key) {
            return false;
          }
        };
    return List.of(
        cycle,
        knot,
        doubling,
        vastMap,
        new Endless(0, 0),
        new Throwing(1, 2),
        Collections.nCopies(Integer.MAX_VALUE, 1),
        Collections.nCopies(Integer.MAX_VALUE, "x".repeat(100_000)),
        iterating(Integer.MAX_VALUE, () -> Stream.<Object>generate(() -> "a").iterator()),
        iterating(5, Collections::emptyIterator),
        iterating(-5, Collections::emptyIterator),
        ViewTest.listOf(
            3,
            index -> {
              throw new IllegalStateException("secret");
            }),
        List.of(new BigDecimal("1e999999999"), Instant.MAX));
  }

  @ParameterizedTest
  @EnumSource(Language.class)
  void everyBuiltinStopsOnIt(Language language) {
    List<String> statements = new ArrayList<>(List.of("$v", "$v == $w", "$v + $w", "host<$v>"));
    for (String name : Languages.byId(language.id()).builtinNames()) {
      ARGUMENTS.forEach(arguments -> statements.add(name + "<" + arguments + ">"));
    }
    List<Object> first = hostileData();
    List<Object> second = hostileData();
    Set<LimitException.Kind> limitsMet = EnumSet.noneOf(LimitException.Kind.class);
    for (String statement : statements) {
      Script script = Fixtures.script(language, Tier.AUTO, statement + ";");
      for (int index = 0; index < first.size(); index++) {
        Context context =
            script
                .newContext()
                .limits(LIMITS)
                .view("v", first.get(index))
                .view("w", second.get(index))
                .set("f", (HostFunction) arguments -> true)
                .define("host", HostFunction.Arguments::toList);
        try {
          context.evaluate();
        } catch (LimitException stopped) {
          limitsMet.add(stopped.kind());
          assertFalse(
              stopped.kind() == LimitException.Kind.TIME || stopped.reason().endsWith("is full"),
              statement + " on data " + index);
        } catch (EvaluationException failed) {
          assertFalse(failed.getMessage().contains("secret"), statement);
        }
      }
    }
    assertTrue(
        limitsMet.containsAll(Set.of(LimitException.Kind.MEMORY, LimitException.Kind.DEPTH)),
        limitsMet.toString());
  }

  @Test
  void walkingRoundACycleKeepsThePathShort() {
    Map<String, Object> node = new HashMap<>(Map.of("bad", new Object()));
    node.put("next", node);
    Context context =
        primi("for (i in 1..100000) { v = v.next }; v.bad").newContext().view("v", node);
    String reason = assertThrows(EvaluationException.class, context::run).reason();
    assertContains("v" + ".next".repeat(15) + "[...].next.bad", reason);
  }

  @Test
  void anExceptionIsHiddenFromTheScriptAndCanBeCaught() {
    Context context =
        primi("try { v.broken } on error (e) { seen = e }; v.broken")
            .newContext()
            .view("v", new Throwing(1, 2));
    EvaluationException failed = assertThrows(EvaluationException.class, context::run);
    assertEquals("cannot read v.broken: the host failed to give it", context.get("seen"));
    assertEquals("secret", failed.getCause().getMessage());
    assertContains(
        "(at v.broken)",
        assertThrows(IllegalArgumentException.class, () -> context.set("v", new Throwing(1, 2)))
            .getMessage());
  }

  @Test
  void slowDataMeetsTheDeadline() {
    AtomicInteger reads = new AtomicInteger();
    List<Integer> slow =
        ViewTest.listOf(
            1_000_000,
            index -> {
              LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
              return reads.incrementAndGet();
            });
    for (List<Integer> list : List.of(slow, Collections.unmodifiableList(slow))) {
      reads.set(0);
      Context context =
          primi("v.sum()")
              .newContext()
              .limits(LIMITS.withTimeout(Duration.ofMillis(20)))
              .view("v", list);
      assertLimit(LimitException.Kind.TIME, context::run);
      assertTrue(reads.get() <= (list == slow ? 10 : 200), reads + " reads");
    }
  }

  @Test
  void whatAConversionBuildsIsChargedButNotWhatItMerelyPassesOn() {
    List<Integer> large = new ArrayList<>(Collections.nCopies(200_000, 1));
    Script hoarding = primi("all = []; for (i in 1..500) { all[] = v[0] }; all.length()");
    List<Object> data = List.of(new StringJoiner(""));
    Engine building =
        Engine.builder().conversion(StringJoiner.class, unused -> new ArrayList<>(large)).build();
    assertLimit(LimitException.Kind.MEMORY, building.newContext(hoarding).view("v", data)::run);
    Engine passing =
        Engine.builder().limits(LIMITS).conversion(StringJoiner.class, unused -> large).build();
    assertEquals(500, passing.evaluate(hoarding, "v", data, int.class));
  }
}
