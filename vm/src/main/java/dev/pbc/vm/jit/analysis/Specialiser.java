package dev.pbc.vm.jit.analysis;

import static dev.pbc.vm.jit.analysis.Representation.BOOLEAN;
import static dev.pbc.vm.jit.analysis.Representation.CLOSURE;
import static dev.pbc.vm.jit.analysis.Representation.CURSOR;
import static dev.pbc.vm.jit.analysis.Representation.DOUBLE;
import static dev.pbc.vm.jit.analysis.Representation.LONG;
import static dev.pbc.vm.jit.analysis.Representation.NATIVE_FUNCTION;
import static dev.pbc.vm.jit.analysis.Representation.OBJECT;
import static dev.pbc.vm.jit.analysis.Representation.RANGE;
import static dev.pbc.vm.jit.analysis.Representation.SEQUENCE;
import static dev.pbc.vm.jit.analysis.Representation.TABLE;
import static dev.pbc.vm.jit.analysis.Representation.TAGGED;
import static dev.pbc.vm.jit.analysis.Representation.TEXT;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.FastPath.Simple;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.jit.profile.Types;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Outcomes;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.RegisterOpcode;
import java.util.ArrayList;
import java.util.List;

/** Chooses an instruction's {@link Specialisation} from its operands and its profile. */
final class Specialiser {
  private static final Specialisation GENERIC = Specialisation.GENERIC;

  private final Instruction instruction;
  private final Profile profile;
  private final boolean speculative;

  /** In decimal mode there are no doubles, so no code may produce one. */
  private final boolean hasDoubles;

  private final Representation[] held;

  /** Takes the representations in which the first operands are held. */
  Specialiser(
      Instruction instruction,
      Profile profile,
      Representation[] held,
      boolean speculative,
      NumberMode numbers) {
    this.hasDoubles = numbers == NumberMode.BINARY;
    this.instruction = instruction;
    this.profile = profile;
    this.speculative = speculative;
    this.held = held;
  }

  Specialisation specialise() {
    return switch (instruction.opcode) {
      case MOVE -> move(held[0]);
      case SHARE -> unless(Types.TABLE, false);
      case LEND -> unless(Types.TABLE, true);
      case RECLAIM -> unless(Types.TABLE | Types.CURSOR, true);
      case TO_CALLABLE ->
          likely(0) == CLOSURE || likely(0) == NATIVE_FUNCTION ? move(likely(0)) : GENERIC;
      case ITERATE -> likely(0) == RANGE ? move(RANGE) : GENERIC;
      case NEXT -> next();
      case BRANCH -> likely(0) == BOOLEAN ? Specialisation.of(OBJECT, BOOLEAN) : GENERIC;
      case BINARY, TEST -> binary((Instruction.Binary) instruction);
      case UNARY -> unary(((Instruction.Unary) instruction).operator);
      case GET_INDEX, SET_INDEX -> index();
      case APPEND -> isUnboxedTagged(1) ? Specialisation.of(OBJECT, OBJECT, TAGGED) : GENERIC;
      case GET_FIELD, SET_FIELD ->
          fastPath() instanceof FastPath.KnownField && likely(0) == Representation.INSTANCE
              ? Specialisation.of(fastPath(), OBJECT, Representation.INSTANCE)
              : GENERIC;
      case GET_METHOD, GET_INHERITED -> method(((Instruction.OnMember) instruction).cache);
      case SELECT_BY_TYPE -> select();
      case CALL, TAIL_CALL -> call();
      case MAKE_ARRAY, MAKE_RECORD -> literal(TABLE);
      case MAKE_SEQUENCE -> literal(SEQUENCE);
      case CLOSURE -> Specialisation.of(CLOSURE);
      case NEW -> Specialisation.of(Representation.INSTANCE);
      case IS_SET, INSTANCE_OF -> Specialisation.of(BOOLEAN);
      default -> GENERIC;
    };
  }

  // What is known about the operands

  /** The types that an operand can have at all. */
  private int possible(int operand) {
    Object constant = instruction.constants[operand];
    return constant != null ? Types.of(constant) : held[operand].types;
  }

  /** The types to compile an operand for. It is empty for an object that has not been sampled. */
  private int expected(int operand) {
    int possible = possible(operand);
    if (!speculative || instruction.constants[operand] != null) {
      return possible;
    }
    int seen = profile.operandTypes(operand);
    if (held[operand] == LONG) {
      return Types.SMALL_INTEGER | (seen & Types.LARGE_INTEGER);
    }
    return held[operand] == OBJECT ? seen : possible;
  }

  private Representation likely(int operand) {
    return Representation.ofTypes(expected(operand));
  }

  /**
   * Whether to take an operand as an integer. Even a tagged number is, if it has always been one.
   */
  private boolean isInteger(int operand) {
    boolean narrows = speculative && held[operand] == TAGGED;
    return narrows
        ? (profile.operandTypes(operand) & Types.DOUBLE) == 0
        : Types.areAll(expected(operand), Types.INTEGER);
  }

  private boolean isUnboxedTagged(int operand) {
    return held[operand].isNumber() && Types.areAll(expected(operand), Types.TAGGED);
  }

  private FastPath fastPath() {
    FastPath seen = profile.fastPath;
    return speculative && seen != null ? seen : Simple.NONE;
  }

  // Moves and loops

  private static Specialisation move(Representation representation) {
    return Specialisation.of(Simple.MOVE, representation, representation);
  }

  /** An instruction that affects only some types. A guard against those pays if it does much. */
  private Specialisation unless(int affected, boolean worthAGuard) {
    int types = worthAGuard && expected(0) != 0 ? expected(0) : possible(0);
    return (types & affected) == 0 ? move(held[0]) : Specialisation.of(held[0], held[0]);
  }

  private Specialisation next() {
    Representation cursor = likely(0);
    if (cursor == RANGE || cursor == CURSOR) {
      return Specialisation.of(cursor == RANGE ? LONG : OBJECT, cursor);
    }
    return GENERIC;
  }

  // Containers

  private Specialisation index() {
    boolean reads = instruction.opcode == RegisterOpcode.GET_INDEX;
    Representation container = likely(0);
    Representation key = isInteger(1) ? LONG : likely(1) == TEXT ? TEXT : OBJECT;
    FastPath path = fastPath();
    if (path == Simple.CHARACTER && container == TEXT && key == LONG) {
      return Specialisation.of(path, TEXT, TEXT, LONG);
    }
    if (path instanceof FastPath.ViewedKey && container == TABLE && key == TEXT) {
      return Specialisation.of(path, OBJECT, TABLE, TEXT);
    }
    boolean fits =
        path == Simple.ELEMENT
            ? key == LONG && (container == TABLE || container == SEQUENCE)
            : (path == Simple.LOOK_UP || path instanceof FastPath.KnownKey)
                && container == TABLE
                && key != OBJECT;
    if (!fits) {
      return Specialisation.of(OBJECT, OBJECT, key);
    }
    if (reads) {
      return Specialisation.of(path, element(), container, key);
    }
    Representation value = OBJECT;
    if (profile.alwaysUsed(Profile.Storage.TAGGED) && Types.areAll(expected(2), Types.TAGGED)) {
      value = expected(2) == Types.SMALL_INTEGER ? LONG : TAGGED;
    } else if (profile.alwaysUsed(Profile.Storage.FLAGS) && likely(2) == BOOLEAN) {
      value = BOOLEAN;
    }
    return Specialisation.of(path, container, container, key, value);
  }

  /** The representation in which the containers have kept their elements. */
  private Representation element() {
    if (profile.alwaysUsed(Profile.Storage.INTEGERS)) {
      return LONG;
    } else if (profile.alwaysUsed(Profile.Storage.TAGGED)) {
      return TAGGED;
    }
    return profile.alwaysUsed(Profile.Storage.FLAGS) ? BOOLEAN : OBJECT;
  }

  /** A literal whose items are all unboxed numbers is built without boxing them. */
  private Specialisation literal(Representation result) {
    Representation[] items = new Representation[held.length];
    for (int item = 0; item < items.length; item++) {
      if (!isUnboxedTagged(item)) {
        return Specialisation.of(result);
      }
      items[item] = TAGGED;
    }
    return Specialisation.of(result, items);
  }

  // Calls

  private Specialisation method(InlineCache cache) {
    if (!(fastPath() instanceof FastPath.Receiver receiver)) {
      return GENERIC;
    }
    InlineCache.Entry found = cache.find(receiver.type());
    Representation type = likely(0);
    boolean fits =
        type == Representation.INSTANCE
            ? receiver.type() instanceof ScriptClass
            : type != OBJECT && type != CURSOR && type.javaType == receiver.type();
    if (found == null || !fits) {
      return GENERIC;
    }
    return Specialisation.of(
        new FastPath.KnownMethod(found), found.builtin() != null ? NATIVE_FUNCTION : CLOSURE, type);
  }

  /** The samples tell the candidate for a class, if the receiver has always been of that class. */
  private Specialisation select() {
    Representation receiver = likely(0);
    boolean byClass =
        fastPath() instanceof FastPath.Candidate
            && (receiver == TABLE || receiver == TEXT)
            && profile.operandTypes(0) == receiver.types;
    return Specialisation.of(fastPath(), OBJECT, byClass ? receiver : OBJECT);
  }

  private Specialisation call() {
    if (likely(0) == CLOSURE) {
      return Specialisation.of(OBJECT, CLOSURE);
    }
    if (!(fastPath() instanceof FastPath.NativeCall call) || likely(0) != NATIVE_FUNCTION) {
      return GENERIC;
    }
    NativeFunction builtin = call.builtin();
    for (Intrinsic intrinsic : builtin == null ? List.<Intrinsic>of() : builtin.intrinsics()) {
      for (Overload overload : Overload.of(intrinsic)) {
        if (takesArguments(overload) && (hasDoubles || overload.result() != DOUBLE)) {
          List<Representation> operands = new ArrayList<>(overload.parameters());
          operands.add(0, OBJECT);
          return new Specialisation(operands, overload.result(), call, overload);
        }
      }
    }
    return Specialisation.of(call, OBJECT, builtin == null ? NATIVE_FUNCTION : OBJECT);
  }

  private boolean takesArguments(Overload overload) {
    List<Representation> parameters = overload.parameters();
    boolean takes = parameters.size() == held.length - 1;
    for (int at = 0; takes && at < parameters.size(); at++) {
      takes =
          parameters.get(at) == OBJECT || Types.areAll(expected(at + 1), parameters.get(at).types);
    }
    return takes;
  }

  // Operators

  private Specialisation binary(Instruction.Binary binary) {
    BinaryOperator operator = binary.operator;
    boolean identical = operator == BinaryOperator.IDENTICAL;
    boolean tests = identical || binary.outcomes != 0;
    if ((identical || Outcomes.isEquality(binary.outcomes)) && comparesIdentities(binary)) {
      return Specialisation.of(Simple.IDENTITY, BOOLEAN);
    }
    int left = expected(0);
    int right = expected(1);
    // An operand that has never been sampled is assumed to be like the other one.
    left = left != 0 ? left : assumedBeside(right);
    right = right != 0 ? right : assumedBeside(left);
    if (left == Types.TEXT && right == Types.TEXT) {
      return onTexts(binary);
    }
    if (!Types.areAll(left, Types.NUMBER) || !Types.areAll(right, Types.NUMBER)) {
      return tests ? Specialisation.of(BOOLEAN) : GENERIC;
    }
    return tests ? comparison(left, right, identical) : arithmetic(operator, left, right);
  }

  private static int assumedBeside(int partner) {
    return Types.areAll(partner, Types.NUMBER) ? Types.TAGGED : partner == Types.TEXT ? partner : 0;
  }

  private boolean comparesIdentities(Instruction.Binary binary) {
    boolean identical = binary.operator == BinaryOperator.IDENTICAL;
    Object right = binary.constants[1];
    if (right == Nil.NIL) {
      return identical || binary.language.nilEqualsOnlyItself();
    }
    return identical
        && (right instanceof Boolean
            || held[0] == Representation.INSTANCE
            || held[1] == Representation.INSTANCE);
  }

  private Specialisation onTexts(Instruction.Binary binary) {
    LanguageRuntime language = binary.language;
    if (binary.operator == BinaryOperator.CONCAT
        || (binary.operator == BinaryOperator.ADD && language.plusJoinsStrings())) {
      return Specialisation.of(TEXT, TEXT, TEXT);
    }
    if (binary.operator == BinaryOperator.IDENTICAL
        || (Outcomes.isEquality(binary.outcomes)
            && binary.constants[1] instanceof Str text
            && language.equalsByContent(text))) {
      return Specialisation.of(BOOLEAN, TEXT, TEXT);
    }
    return binary.outcomes != 0 ? Specialisation.of(BOOLEAN) : GENERIC;
  }

  /** Two numbers that are not both integers are compared as doubles. */
  private Specialisation comparison(int left, int right, boolean identical) {
    if (Types.areAll(left | right, Types.INTEGER)) {
      return Specialisation.of(BOOLEAN, LONG, LONG);
    }
    boolean needsGuard = instruction.language.tolerance() != 0;
    if (identical || !Types.areAll(left | right, Types.TAGGED) || (needsGuard && !speculative)) {
      return Specialisation.of(BOOLEAN);
    }
    return Specialisation.of(BOOLEAN, Representation.ofTypes(left), Representation.ofTypes(right));
  }

  private Specialisation arithmetic(BinaryOperator operator, int left, int right) {
    // Most operators on integers need a guard, against overflow or a negative operand.
    boolean staysInteger = speculative && (profile.resultTypes & ~Types.INTEGER) == 0;
    Specialisation onIntegers = Specialisation.of(LONG, LONG, LONG);
    boolean integers = (expected(0) == 0 || isInteger(0)) && (expected(1) == 0 || isInteger(1));
    return switch (operator) {
      case BIT_AND, BIT_OR, BIT_XOR, COMPARE -> integers ? onIntegers : GENERIC;
      case REMAINDER, SHIFT_LEFT, SHIFT_RIGHT -> integers && staysInteger ? onIntegers : GENERIC;
      case ADD, SUBTRACT, MULTIPLY ->
          Types.areAll(left | right, Types.INTEGER)
              ? (staysInteger ? onIntegers : GENERIC)
              : onAnyNumbers(left, right);
      case DIVIDE -> {
        if (Types.areAll(left | right, Types.INTEGER) && staysInteger && profile.resultTypes != 0) {
          yield onIntegers;
        }
        yield speculative ? onAnyNumbers(left, right) : GENERIC;
      }
      default -> GENERIC;
    };
  }

  private Specialisation onAnyNumbers(int left, int right) {
    Representation first = Representation.ofTypes(left);
    Representation second = Representation.ofTypes(right);
    if (first == OBJECT || second == OBJECT || !hasDoubles) {
      return GENERIC;
    }
    // If one operand is a double the result is a double, whichever kind of number the other is.
    if (first == DOUBLE || second == DOUBLE) {
      return Specialisation.of(DOUBLE, first, second);
    }
    return speculative && Types.areAll(left | right | profile.resultTypes, Types.TAGGED)
        ? Specialisation.of(TAGGED, TAGGED, TAGGED)
        : GENERIC;
  }

  private Specialisation unary(UnaryOperator operator) {
    Representation operand = likely(0);
    boolean inline =
        switch (operator) {
          case NOT -> operand == BOOLEAN;
          case NEGATE, INCREMENT, DECREMENT ->
              operand == DOUBLE || (speculative && operand.isNumber());
          default -> false;
        };
    return inline ? Specialisation.of(operand, operand) : GENERIC;
  }
}
