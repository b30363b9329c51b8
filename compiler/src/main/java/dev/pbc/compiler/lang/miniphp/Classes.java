package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.lang.miniphp.PhpNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers class declarations, {@code new} and {@code instanceof}. */
final class Classes {
  /** Up to this many defaults are set by the code of the {@code new} itself, which saves a call. */
  private static final int MAX_INLINE_DEFAULTS = 8;

  private final PhpLowering lowering;
  private final ClassTable table;

  /** For each class, the properties whose default values a script could observe. */
  private final Map<ClassInfo, List<ClassInfo.Property>> neededDefaults = new HashMap<>();

  Classes(PhpLowering lowering, ClassTable table) {
    this.lowering = lowering;
    this.table = table;
  }

  List<Unit.ClassDeclaration> declarations() {
    List<Unit.ClassDeclaration> declarations = new ArrayList<>();
    for (ClassInfo type : table.parentsFirst()) {
      List<ClassDefinition.Field> fields = new ArrayList<>();
      for (ParsedScript.Field field : type.declaration().fields()) {
        fields.add(new ClassDefinition.Field(field.name(), field.visibility()));
      }
      List<ParsedScript.Method> written = new ArrayList<>(type.declaration().methods());
      written.addAll(initializers(type));
      List<Unit.MethodDeclaration> methods = new ArrayList<>();
      for (ParsedScript.Method method : written) {
        ParsedScript.Function function = method.function();
        methods.add(
            new Unit.MethodDeclaration(
                PhpNames.fold(function.name()),
                method.visibility(),
                FunctionLowering.method(lowering, type, function)));
      }
      declarations.add(new Unit.ClassDeclaration(type.name(), type.parentName(), fields, methods));
    }
    return declarations;
  }

  /**
   * The hidden methods that set a class's defaults. If a subclass may redeclare a property, its
   * default gets a method of its own, which the subclass overrides. So only the last declaration's
   * default is evaluated, at the position of the first.
   */
  private List<ParsedScript.Method> initializers(ClassInfo type) {
    List<ParsedScript.Method> methods = new ArrayList<>();
    if (type.declaration().fields().isEmpty()) {
      return methods;
    }
    int at = type.declaration().at();
    List<PhpExpr> steps = new ArrayList<>();
    if (type.inheritsProperties()) {
      steps.add(new PhpExpr.ParentCall(PhpNames.INITIALIZER, PhpExpr.Arguments.NONE, at));
    }
    PhpExpr self = new PhpExpr.Var("$this", at);
    for (ParsedScript.Field field : type.declaration().fields()) {
      PhpExpr value = field.defaultValue();
      if (table.isRedeclared(field.name())) {
        // Method names ignore case and property names do not, so the slot tells them apart.
        String name = "%default " + type.slotOf(field.name());
        methods.add(hiddenMethod(type, name, value));
        value = new PhpExpr.MethodCall(self, name, PhpExpr.Arguments.NONE, field.at());
      }
      if (type.inherited(field.name()) == null) {
        steps.add(
            new PhpExpr.Assign(
                new PhpExpr.Property(self, field.name(), field.at()), "", value, field.at()));
      }
    }
    steps.add(PhpExpr.Literal.NULL);
    methods.add(hiddenMethod(type, PhpNames.INITIALIZER, new PhpExpr.Block(steps)));
    return methods;
  }

  private static ParsedScript.Method hiddenMethod(ClassInfo type, String name, PhpExpr body) {
    ParsedScript.Type declaration = type.declaration();
    return new ParsedScript.Method(
        Visibility.PUBLIC,
        new ParsedScript.Function(name, List.of(), body, declaration.usage(), declaration.at()));
  }

  /** At a prompt, later inputs reach a class through a global that makes its instances. */
  List<Node> factories() {
    List<Node> stores = new ArrayList<>();
    for (ClassInfo type : table.parentsFirst()) {
      int at = type.declaration().at();
      Temporaries temporaries = new Temporaries();
      Node instance = temporaries.hold(new Node.Member(Opcode.NEW, type.name(), List.of(), at), at);
      Node body = temporaries.around(Nodes.block(callInitializer(type, instance, at), instance));
      stores.add(
          new Node.Store(
              factory(type.name()),
              new Node.Function("", List.of(), 0, false, List.of(), body, at)));
    }
    return stores;
  }

  private static Variable factory(String className) {
    return Variable.global("%new " + PhpNames.fold(className));
  }

  Node create(PhpExpr.New creation) {
    int at = creation.at();
    ClassInfo type = table.findConcrete(creation.className());
    Temporaries temporaries = new Temporaries();
    Node instance =
        temporaries.hold(
            type == null
                ? unknown(creation)
                : new Node.Member(Opcode.NEW, type.name(), List.of(), at),
            at);
    List<Node> steps = new ArrayList<>();
    if (type != null) {
      steps.add(defaults(type, instance, at));
    }
    if (type == null || type.constructor() != null || !creation.arguments().values().isEmpty()) {
      steps.add(
          lowering.calls.method(instance, PhpNames.OPTIONAL_CONSTRUCTOR, creation.arguments(), at));
    }
    steps.add(instance);
    return temporaries.around(new Node.Block(steps));
  }

  private Node unknown(PhpExpr.New creation) {
    int at = creation.at();
    Node failure =
        lowering.unknownName(
            "Class \"" + creation.className() + "\" not found",
            creation.className(),
            table::names,
            at);
    if (!lowering.interactive) {
      return failure;
    }
    Variable factory = factory(creation.className());
    return Nodes.choose(
        new Node.IsSet(factory),
        Nodes.call(new Node.Load(factory, at), List.of(), at),
        failure,
        at);
  }

  private Node defaults(ClassInfo type, Node instance, int at) {
    List<ClassInfo.Property> needed =
        neededDefaults.computeIfAbsent(type, Classes::findNeededDefaults);
    if (type.isThrowable() || needed.size() > MAX_INLINE_DEFAULTS) {
      return callInitializer(type, instance, at);
    }
    List<Node> stores = new ArrayList<>();
    for (ClassInfo.Property property : needed) {
      ParsedScript.Field field = property.field();
      boolean accessible =
          field.visibility() == Visibility.PUBLIC || property.owner() == lowering.scope().owner;
      if (!accessible || !isPlainValue(field.defaultValue())) {
        return callInitializer(type, instance, at);
      }
      stores.add(
          new Node.Member(
              Opcode.SET_FIELD,
              field.name(),
              List.of(instance, lowering.value(field.defaultValue())),
              at));
    }
    return new Node.Block(stores);
  }

  private Node callInitializer(ClassInfo type, Node instance, int at) {
    return type.isThrowable() || !type.properties().isEmpty()
        ? lowering.calls.method(instance, PhpNames.INITIALIZER, PhpExpr.Arguments.NONE, at)
        : Node.NIL;
  }

  private static List<ClassInfo.Property> findNeededDefaults(ClassInfo type) {
    Set<String> overwritten = overwrittenAtOnce(type.constructor());
    List<ClassInfo.Property> needed = new ArrayList<>();
    for (ClassInfo.Property property : type.properties()) {
      ParsedScript.Field field = property.field();
      if (!overwritten.contains(field.name()) || !isPlainValue(field.defaultValue())) {
        needed.add(property);
      }
    }
    return needed;
  }

  /** The properties that a constructor sets before anything could look at the instance. */
  private static Set<String> overwrittenAtOnce(ParsedScript.@Nullable Function constructor) {
    Set<String> overwritten = new HashSet<>();
    if (constructor == null || !(constructor.body() instanceof PhpExpr.Block body)) {
      return overwritten;
    }
    for (ParsedScript.Parameter parameter : constructor.parameters()) {
      if (parameter.defaultValue() != null && !isPlainValue(parameter.defaultValue())) {
        return overwritten;
      }
    }
    for (PhpExpr statement : body.statements()) {
      if (!(statement instanceof PhpExpr.Assign assign
          && assign.operator().isEmpty()
          && assign.target() instanceof PhpExpr.Property property
          && property.object() instanceof PhpExpr.Var object
          && object.isThis()
          && (assign.value() instanceof PhpExpr.Var || isPlainValue(assign.value())))) {
        break;
      }
      overwritten.add(property.name());
    }
    return overwritten;
  }

  /** Whether an expression has no effect, and is small enough to repeat. */
  private static boolean isPlainValue(PhpExpr value) {
    return value instanceof PhpExpr.Literal
        || (value instanceof PhpExpr.ArrayLiteral array && array.pairs().isEmpty());
  }

  Node isInstance(Node value, String className, int at) {
    ClassInfo type = table.find(className);
    return type == null
        ? Nodes.callBuiltin("%instanceof", at, value, new Node.Constant(PhpNames.fold(className)))
        : new Node.Member(Opcode.INSTANCE_OF, type.name(), List.of(value), at);
  }
}
