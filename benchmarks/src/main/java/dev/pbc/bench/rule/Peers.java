package dev.pbc.bench.rule;

import com.googlecode.aviator.AviatorEvaluator;
import com.googlecode.aviator.AviatorEvaluatorInstance;
import com.googlecode.aviator.Expression;
import com.googlecode.aviator.Options;
import dev.cel.bundle.Cel;
import dev.cel.bundle.CelFactory;
import dev.cel.common.CelFunctionDecl;
import dev.cel.common.CelOverloadDecl;
import dev.cel.common.types.CelType;
import dev.cel.common.types.ListType;
import dev.cel.common.types.MapType;
import dev.cel.common.types.SimpleType;
import dev.cel.common.types.StructTypeReference;
import dev.cel.extensions.CelExtensions;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelRuntime;
import dev.pbc.bench.rule.RuleEngine.Rule;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.jexl3.JexlBuilder;
import org.apache.commons.jexl3.JexlEngine;
import org.apache.commons.jexl3.JexlScript;
import org.apache.commons.jexl3.MapContext;
import org.apache.commons.jexl3.introspection.JexlPermissions;
import org.mvel2.MVEL;
import org.springframework.expression.spel.SpelCompilerMode;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.MapAccessor;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/**
 * One rule in the other engines, none of which has a limit set. The rule is the one that pbc runs,
 * with the order in a variable. In its <em>flat</em> form the order's fields are the variables,
 * which saves these engines a step for each.
 */
final class Peers {
  private static final AviatorEvaluatorInstance AVIATOR = AviatorEvaluator.newInstance();

  private static final JexlEngine JEXL =
      new JexlBuilder()
          .cache(512)
          .strict(true)
          .permissions(JexlPermissions.RESTRICTED.compose("dev.pbc.bench.rule.*"))
          .create();

  private static final Cel CEL_ON_MAPS = newCel(MapType.create(SimpleType.STRING, SimpleType.DYN));
  private static final Cel CEL_ON_RECORDS =
      newCel(StructTypeReference.create(Orders.Order.class.getCanonicalName()));

  static {
    AVIATOR.setOption(Options.OPTIMIZE_LEVEL, AviatorEvaluator.EVAL);
    try {
      AVIATOR.addInstanceFunctions("Order", Orders.Order.class);
      AVIATOR.addInstanceFunctions("Line", Orders.Line.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a public record can be read", e);
    }
  }

  private final Scenario scenario;
  private final Scenario.Filter filter;
  private final boolean isFlat;

  Peers(Scenario scenario, Scenario.Filter filter, boolean isFlat) {
    this.scenario = scenario;
    this.filter = filter;
    this.isFlat = isFlat;
  }

  /** The planner is CEL's faster runtime. The language has no fold, so the host adds a sum. */
  private static Cel newCel(CelType order) {
    return CelFactory.plannerCelBuilder()
        .setStandardMacros(CelStandardMacro.STANDARD_MACROS)
        .addCompilerLibraries(CelExtensions.nativeTypes(Orders.Order.class))
        .addRuntimeLibraries(CelExtensions.nativeTypes(Orders.Order.class))
        .addVar("order", order)
        .addVar("total", SimpleType.DOUBLE)
        .addVar("country", SimpleType.STRING)
        .addVar("tier", SimpleType.STRING)
        .addVar("items", SimpleType.INT)
        .addVar("lines", ListType.create(MapType.create(SimpleType.STRING, SimpleType.DYN)))
        .addVar("prices", MapType.create(SimpleType.STRING, SimpleType.DOUBLE))
        .addVar("sku", SimpleType.STRING)
        .addFunctionDeclarations(
            CelFunctionDecl.newFunctionDeclaration(
                "sum",
                CelOverloadDecl.newGlobalOverload(
                    "sum_list", SimpleType.DOUBLE, ListType.create(SimpleType.DOUBLE))))
        .addFunctionBindings(
            CelFunctionBinding.fromOverloads(
                "sum", CelFunctionBinding.from("sum_list", List.class, Peers::sum)))
        .build();
  }

  private static double sum(List<?> numbers) {
    double sum = 0;
    for (Object number : numbers) {
      sum += (Double) number;
    }
    return sum;
  }

  Rule cel() throws Exception {
    String sum = "sum(" + field("lines") + ".map(l, l.quantity > 1, l.price * double(l.quantity)))";
    Cel cel = scenario.usesRecords() ? CEL_ON_RECORDS : CEL_ON_MAPS;
    CelRuntime.Program program = cel.createProgram(cel.compile(source(sum)).getAst());
    return input -> program.eval(variables(input));
  }

  /** Aviator cannot read a record's components, but it can call their accessors as functions. */
  Rule aviator() {
    String source =
        source(
            "let amount = 0.0; for l in "
                + field("lines")
                + " { if l.quantity > 1 { amount = amount + l.price * l.quantity; } } return amount;");
    if (scenario.usesRecords()) {
      source =
          source
              .replaceAll("order\\.(\\w+)", "Order.$1(order)")
              .replaceAll("\\bl\\.(\\w+)", "Line.$1(l)");
    }
    Expression expression = AVIATOR.compile(source);
    // The sum's variables go into the map, so it must have one of its own.
    return scenario.isSum()
        ? input -> expression.execute(new HashMap<>(variables(input)))
        : input -> expression.execute(variables(input));
  }

  /** It takes the inputs as parameters, which is quicker than as variables of its context. */
  Rule jexl() {
    String source =
        source(
            "var amount = 0.0; for (var l : "
                + field("lines")
                + ") { if (l.quantity > 1) { amount += l.price * l.quantity } }; amount");
    if (scenario == Scenario.LOOK_UP) {
      JexlScript script = JEXL.createScript(source, "prices", "sku");
      return input -> script.execute(null, Orders.PRICES, input);
    } else if (isFlat) {
      JexlScript script = JEXL.createScript(source);
      return input -> script.execute(new MapContext(variables(input)));
    }
    JexlScript script = JEXL.createScript(source, "order");
    return input -> script.execute(null, input);
  }

  /** By default MVEL compiles a hot expression to JVM code. */
  Rule mvel() {
    Serializable rule =
        MVEL.compileExpression(
            source(
                "amount = 0.0; foreach (l : "
                    + field("lines")
                    + ") { if (l.quantity > 1) { amount += l.price * l.quantity } }; amount"));
    return scenario.isSum()
        ? input -> MVEL.executeExpression(rule, root(input), new HashMap<String, Object>())
        : input -> MVEL.executeExpression(rule, root(input));
  }

  /** SpEL has no loop. A selection and a projection give the terms, but it cannot compile them. */
  @SuppressWarnings("NullAway") // The rules never give null.
  Rule spel() {
    SpelParserConfiguration compiled =
        SpelParserConfiguration.builder().compilerMode(SpelCompilerMode.IMMEDIATE).build();
    String source =
        source(field("lines") + ".?[quantity > 1].![price * quantity]")
            .replace("[sku]", "[#root['sku']]");
    var expression = new SpelExpressionParser(compiled).parseExpression(source);
    StandardEvaluationContext context = new StandardEvaluationContext();
    context.addPropertyAccessor(new MapAccessor());
    return scenario.isSum()
        ? input -> sum((List<?>) expression.getValue(context, root(input)))
        : input -> expression.getValue(context, root(input));
  }

  private String field(String name) {
    return isFlat ? name : "order." + name;
  }

  /** The filter and the look-up are written alike in all these languages. */
  private String source(String sum) {
    return scenario.isSum()
        ? sum
        : scenario.isFilter() ? filter.write(field("%"), "&&") : "prices[sku]";
  }

  private Map<String, Object> variables(Object input) {
    if (scenario == Scenario.LOOK_UP) {
      return Map.of("prices", Orders.PRICES, "sku", input);
    }
    return isFlat ? RuleEngine.asMap(input) : Map.of("order", input);
  }

  /** For the engines that look names up in any object. */
  private Object root(Object input) {
    return isFlat && scenario != Scenario.LOOK_UP ? input : variables(input);
  }
}
