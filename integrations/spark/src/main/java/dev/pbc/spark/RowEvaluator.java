package dev.pbc.spark;

import dev.pbc.Context;
import dev.pbc.Engine;
import dev.pbc.LimitException;
import dev.pbc.PbcException;
import dev.pbc.Script;
import dev.pbc.Tier;
import dev.pbc.TypeOf;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Runs a rule on one row after another. It is immutable. */
final class RowEvaluator {
  private record ScriptKey(ByteBuffer bytecode, Tier tier) {}

  private static final ExecutorCache<ScriptKey, Script> SCRIPTS = new ExecutorCache<>();
  private static final ExecutorCache<UUID, Engine> ENGINES = new ExecutorCache<>();

  private final SparkRule rule;
  private final Script script;
  private final @Nullable Engine engine;
  private final String[] variables;
  private final FromCatalyst[] arguments;
  private final ToCatalyst result;
  private final TypeOf<? extends Optional<?>> resultType;

  RowEvaluator(SparkRule rule, List<DataType> argumentTypes) {
    this.rule = rule;
    script = scriptOf(rule);
    SparkRule.EngineSource source = rule.engine;
    engine = source == null ? null : ENGINES.get(source.id(), id -> source.factory().build());
    // A context finds a variable fastest by an interned name.
    variables = rule.variables.stream().map(String::intern).toArray(String[]::new);
    arguments = argumentTypes.stream().map(FromCatalyst::of).toArray(FromCatalyst[]::new);
    result = ToCatalyst.of(rule.resultType);
    resultType = TypeOf.optionalOf(result.javaType());
  }

  /** The one script that this JVM has for a rule's code, and so the one that warms up. */
  static Script scriptOf(SparkRule rule) {
    SparkRule.Code code = rule.code;
    return SCRIPTS.get(
        new ScriptKey(ByteBuffer.wrap(code.bytecode()), code.tier()),
        key -> Script.load(code.bytecode()).withTier(code.tier()));
  }

  @Nullable Object evaluate(@Nullable Object[] values) {
    Context context = engine != null ? engine.newContext(script) : script.newContext();
    if (rule.limits != null) {
      context.limits(rule.limits);
    }
    if (!rule.keepsErrors) {
      return run(context, values);
    }
    try {
      return new GenericInternalRow(new Object[] {run(context, values), null});
    } catch (PbcException | IllegalArgumentException failure) {
      // Spark kills a task by an interrupt, which is no fault of the row.
      if (failure instanceof LimitException limit
          && limit.kind() == LimitException.Kind.CANCELLED) {
        throw failure;
      }
      return new GenericInternalRow(
          new Object[] {null, UTF8String.fromString(failure.getMessage())});
    }
  }

  /** An argument or a result that has no value on the other side is an illegal argument. */
  private @Nullable Object run(Context context, @Nullable Object[] values) {
    try {
      for (int index = 0; index < variables.length; index++) {
        Object value = values[index];
        context.view(variables[index], value == null ? null : arguments[index].show(value));
      }
      return result.convertOrNull(context.evaluate(resultType).orElse(null));
    } catch (IllegalArgumentException refused) {
      throw new IllegalArgumentException(script.name() + ": " + refused.getMessage(), refused);
    }
  }
}
