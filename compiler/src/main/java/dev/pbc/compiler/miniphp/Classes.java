package dev.pbc.compiler.miniphp;

import dev.pbc.compiler.core.Node;
import dev.pbc.compiler.core.Nodes;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.core.Variable;
import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.miniphp.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers class declarations, {@code new} and {@code instanceof}. */
final class Classes {
  /** Up to so many defaults are set where the instance is made, which saves a call. */
  private static final int MAX_INLINE_DEFAULTS = 8;

  private final Lowering lowering;
  private final ClassTable table;

  /** For each class, the properties whose defaults can be seen. */
  private final Map<ClassInfo, List<ClassInfo.Property>> neededDefaults = new HashMap<>();

  Classes(Lowering lowering, ClassTable table) {
    this.lowering = lowering;
    this.table = table;
  }

  List<Unit.ClassDeclaration> declarations() {
    List<Unit.ClassDeclaration> declarations = new ArrayList<>();
    for (ClassInfo type : table.parentsFirst()) {
      List<ClassDefinition.Field> fields = new ArrayList<>();
      for (Script.Field field : type.declaration().fields()) {
        fields.add(new ClassDefinition.Field(field.name(), field.visibility()));
      }
      List<Script.Method> written = new ArrayList<>(type.declaration().methods());
      written.addAll(initializers(type));
      List<Unit.MethodDeclaration> methods = new ArrayList<>();
      for (Script.Method method : written) {
        Script.Function function = method.function();
        methods.add(
            new Unit.MethodDeclaration(
                Names.fold(function.name()),
                method.visibility(),
                FunctionLowering.method(lowering, type, function)));
      }
      declarations.add(new Unit.ClassDeclaration(type.name(), type.parentName(), fields, methods));
    }
    return declarations;
  }

  /**
   * The hidden methods that set a class's defaults. The default of a property that a subclass may
   * redeclare is a method of its own, so that only the last one is evaluated, in the first's turn.
   */
  private List<Script.Method> initializers(ClassInfo type) {
    List<Script.Method> methods = new ArrayList<>();
    if (type.declaration().fields().isEmpty()) {
      return methods;
    }
    int at = type.declaration().at();
    List<Expr> steps = new ArrayList<>();
    if (type.inheritsProperties()) {
      steps.add(new Expr.ParentCall(Names.INITIALIZER, Expr.Arguments.NONE, at));
    }
    Expr self = new Expr.Var("$this", at);
    for (Script.Field field : type.declaration().fields()) {
      Expr value = field.defaultValue();
      if (table.isRedeclared(field.name())) {
        // Method names ignore case and property names do not, so the slot tells them apart.
        String name = "%default " + type.slotOf(field.name());
        methods.add(hiddenMethod(type, name, value));
        value = new Expr.MethodCall(self, name, Expr.Arguments.NONE, field.at());
      }
      if (type.inherited(field.name()) == null) {
        steps.add(
            new Expr.Assign(
                new Expr.Property(self, field.name(), field.at()), "", value, field.at()));
      }
    }
    steps.add(Expr.Literal.NULL);
    methods.add(hiddenMethod(type, Names.INITIALIZER, new Expr.Block(steps)));
    return methods;
  }

  private static Script.Method hiddenMethod(ClassInfo type, String name, Expr body) {
    Script.Type declaration = type.declaration();
    return new Script.Method(
        Visibility.PUBLIC,
        new Script.Function(name, List.of(), body, declaration.usage(), declaration.at()));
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
    return Variable.global("%new " + Names.fold(className));
  }

  Node create(Expr.New creation) {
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
          lowering.calls.method(instance, Names.OPTIONAL_CONSTRUCTOR, creation.arguments(), at));
    }
    steps.add(instance);
    return temporaries.around(new Node.Block(steps));
  }

  private Node unknown(Expr.New creation) {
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
      Script.Field field = property.field();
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
        ? lowering.calls.method(instance, Names.INITIALIZER, Expr.Arguments.NONE, at)
        : Node.NIL;
  }

  private static List<ClassInfo.Property> findNeededDefaults(ClassInfo type) {
    Set<String> overwritten = overwrittenAtOnce(type.constructor());
    List<ClassInfo.Property> needed = new ArrayList<>();
    for (ClassInfo.Property property : type.properties()) {
      Script.Field field = property.field();
      if (!overwritten.contains(field.name()) || !isPlainValue(field.defaultValue())) {
        needed.add(property);
      }
    }
    return needed;
  }

  /** The properties that a constructor sets before anything could look at the instance. */
  private static Set<String> overwrittenAtOnce(Script.@Nullable Function constructor) {
    Set<String> overwritten = new HashSet<>();
    if (constructor == null || !(constructor.body() instanceof Expr.Block body)) {
      return overwritten;
    }
    for (Script.Parameter parameter : constructor.parameters()) {
      if (parameter.defaultValue() != null && !isPlainValue(parameter.defaultValue())) {
        return overwritten;
      }
    }
    for (Expr statement : body.statements()) {
      if (!(statement instanceof Expr.Assign assign
          && assign.operator().isEmpty()
          && assign.target() instanceof Expr.Property property
          && property.object() instanceof Expr.Var object
          && object.isThis()
          && (assign.value() instanceof Expr.Var || isPlainValue(assign.value())))) {
        break;
      }
      overwritten.add(property.name());
    }
    return overwritten;
  }

  /** Whether an expression has no effect, and is small enough to repeat. */
  private static boolean isPlainValue(Expr value) {
    return value instanceof Expr.Literal
        || (value instanceof Expr.ArrayLiteral array && array.pairs().isEmpty());
  }

  Node isInstance(Node value, String className, int at) {
    ClassInfo type = table.find(className);
    return type == null
        ? Nodes.callBuiltin("%instanceof", at, value, new Node.Constant(Names.fold(className)))
        : new Node.Member(Opcode.INSTANCE_OF, type.name(), List.of(value), at);
  }
}
