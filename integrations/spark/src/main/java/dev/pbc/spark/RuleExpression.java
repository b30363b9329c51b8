package dev.pbc.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.expressions.codegen.JavaCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A call of a rule in a query plan. It is public for Spark, which copies it by reflection and calls
 * it from generated code, and is not API.
 */
public final class RuleExpression extends Expression implements Serializable {
  private static final long serialVersionUID = 1L;

  private final SparkRule rule;
  private final Seq<Expression> children;

  /** Made where the rule first runs. Threads may race to do that, since it is immutable. */
  private transient @Nullable RowEvaluator evaluator;

  /** The parameters must be the product's elements. */
  public RuleExpression(SparkRule rule, Seq<Expression> children) {
    this.rule = rule;
    this.children = children;
  }

  /** Runs the script on Catalyst's values of the arguments. */
  public @Nullable Object evaluate(@Nullable Object[] arguments) {
    RowEvaluator known = evaluator;
    if (known == null) {
      known = new RowEvaluator(rule, arguments().stream().map(Expression::dataType).toList());
      evaluator = known;
    }
    return known.evaluate(arguments);
  }

  private List<Expression> arguments() {
    return CollectionConverters.asJava(children);
  }

  @Override
  public @Nullable Object eval(InternalRow input) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Expression argument : arguments()) {
      values.add(argument.eval(input));
    }
    return evaluate(values.toArray());
  }

  /** Without this, the whole stage around a rule would be interpreted. */
  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    String values = context.freshName("arguments");
    String outcome = context.freshName("outcome");
    StringBuilder code =
        new StringBuilder("Object[] " + values + " = new Object[" + children.size() + "];\n");
    int index = 0;
    for (Expression argument : arguments()) {
      ExprCode value = argument.genCode(context);
      code.append(value.code()).append('\n');
      code.append(
          "if (!%s) { %s[%s] = %s; }\n".formatted(value.isNull(), values, index++, value.value()));
    }
    String self = context.addReferenceObj("rule", this, RuleExpression.class.getName());
    code.append("Object %s = %s.evaluate(%s);\n".formatted(outcome, self, values));
    code.append("boolean %s = %s == null;\n".formatted(result.isNull(), outcome));
    code.append(
        "%s %s = %s;\n"
            .formatted(
                CodeGenerator.javaType(dataType()),
                result.value(),
                CodeGenerator.defaultValue(dataType(), false)));
    code.append(
        "if (!%s) { %s = (%s) %s; }\n"
            .formatted(
                result.isNull(), result.value(), CodeGenerator.boxedType(dataType()), outcome));
    CodeBlock block = new CodeBlock(seqOf(List.of(code.toString())), seqOf(List.<JavaCode>of()));
    return result.copy(block, result.isNull(), result.value());
  }

  private static <T> Seq<T> seqOf(List<T> items) {
    return CollectionConverters.asScala(items).toSeq();
  }

  @Override
  public DataType dataType() {
    return rule.columnType();
  }

  @Override
  public boolean nullable() {
    return !rule.keepsErrors;
  }

  /** This keeps the optimiser from running it before a filter that was meant to guard it. */
  @Override
  public boolean throwable() {
    return true;
  }

  @Override
  public boolean expensive() {
    return true;
  }

  @Override
  public String prettyName() {
    return rule.code.name();
  }

  @Override
  public Seq<Expression> children() {
    return children;
  }

  @Override
  public Expression withNewChildrenInternal(IndexedSeq<Expression> newChildren) {
    return new RuleExpression(rule, newChildren);
  }

  // What Scala would generate for a case class

  @Override
  public int productArity() {
    return 2;
  }

  @Override
  public Object productElement(int index) {
    return Objects.checkIndex(index, productArity()) == 0 ? rule : children;
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof RuleExpression;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RuleExpression call
        && call.rule == rule
        && call.children.equals(children);
  }

  @Override
  public int hashCode() {
    return 31 * rule.code.name().hashCode() + children.hashCode();
  }
}
