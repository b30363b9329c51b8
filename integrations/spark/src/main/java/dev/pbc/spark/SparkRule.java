package dev.pbc.spark;

import dev.pbc.Engine;
import dev.pbc.Limits;
import dev.pbc.Script;
import dev.pbc.Tier;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A script as a function of Spark SQL. Each row gets a run of its own, with fresh variables and
 * limits. A rule is immutable.
 *
 * <pre>{@code
 * SparkRule price = SparkRule.of(script, DataTypes.createDecimalType(12, 2), "order");
 * orders.withColumn("price", price.apply(struct(col("*"))));
 * price.register(spark, "price");
 * }</pre>
 */
public final class SparkRule implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Builds an engine. It is sent to each executor, and called there once. */
  @FunctionalInterface
  public interface EngineFactory extends Serializable {
    /** Returns the engine. */
    Engine build();
  }

  /** A script, in a form that costs a task nothing to receive. */
  record Code(String name, byte[] bytecode, Tier tier) implements Serializable {}

  /** The identifier tells an executor whether it has built this engine already. */
  record EngineSource(UUID id, EngineFactory factory) implements Serializable {}

  final Code code;
  final DataType resultType;
  final List<String> variables;
  final @Nullable EngineSource engine;
  final @Nullable Limits limits;
  final boolean keepsErrors;

  private SparkRule(
      Code code,
      DataType resultType,
      List<String> variables,
      @Nullable EngineSource engine,
      @Nullable Limits limits,
      boolean keepsErrors) {
    this.code = code;
    this.resultType = resultType;
    this.variables = variables;
    this.engine = engine;
    this.limits = limits;
    this.keepsErrors = keepsErrors;
  }

  /**
   * Returns a rule with the default limits, which fails the job if a row fails.
   *
   * @param variables what the script calls the function's arguments, in order. If none is given,
   *     there is one argument, {@code record}.
   * @throws IllegalArgumentException if a script can give no value of the type, or a variable is
   *     named twice
   */
  public static SparkRule of(Script script, DataType resultType, String... variables) {
    List<String> names = variables.length == 0 ? List.of("record") : List.of(variables);
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException("a variable is named twice in " + names);
    }
    ToCatalyst.requireSupported(resultType);
    return new SparkRule(
        new Code(script.name(), script.toBytecode(), script.tier()),
        resultType,
        names,
        null,
        null,
        false);
  }

  /** Returns this rule with other limits for each row. They take the place of an engine's. */
  public SparkRule withLimits(Limits newLimits) {
    return new SparkRule(
        code, resultType, variables, engine, Objects.requireNonNull(newLimits), keepsErrors);
  }

  /** Returns this rule with the functions, constants, imports and limits of an engine. */
  public SparkRule withEngine(EngineFactory factory) {
    EngineSource source = new EngineSource(UUID.randomUUID(), Objects.requireNonNull(factory));
    return new SparkRule(code, resultType, variables, source, limits, keepsErrors);
  }

  /**
   * Returns this rule giving a struct of {@code value} and {@code error}. A row that fails then has
   * the message in {@code error} and a null value, and the job goes on.
   */
  public SparkRule withErrorColumn() {
    return new SparkRule(code, resultType, variables, engine, limits, true);
  }

  /**
   * Returns the column of the script's results.
   *
   * @throws IllegalArgumentException unless there is one argument for each variable
   */
  public Column apply(Column... arguments) {
    List<Expression> children = new ArrayList<>();
    for (Column argument : arguments) {
      children.add(ExpressionUtils.expression(argument));
    }
    requireArguments(children.size());
    return ExpressionUtils.column(
        new RuleExpression(this, CollectionConverters.asScala(children).toSeq()));
  }

  /** Makes this rule a SQL function of a session, in place of any with that name. */
  public void register(SparkSession session, String name) {
    session
        .sessionState()
        .functionRegistry()
        .createOrReplaceTempFunction(
            name,
            children -> {
              requireArguments(children.size());
              return new RuleExpression(this, children);
            },
            "java_udf");
  }

  private void requireArguments(int count) {
    if (count != variables.size()) {
      throw new IllegalArgumentException(
          code.name + " takes the arguments " + variables + ", but was given " + count);
    }
  }

  DataType columnType() {
    DataType value = resultType.asNullable();
    return keepsErrors
        ? new StructType().add("value", value).add("error", DataTypes.StringType)
        : value;
  }

  /** Returns the script's name. */
  @Override
  public String toString() {
    return code.name;
  }
}
