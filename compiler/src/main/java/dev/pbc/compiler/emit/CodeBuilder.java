package dev.pbc.compiler.emit;

import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.source.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the instructions of one function, and tidies the jumps. It leaves out unreachable code,
 * points a jump to a forward jump at the final target, and drops a jump to the next instruction.
 */
final class CodeBuilder {
  /** The position of an instruction that cannot fail. */
  static final int NOWHERE = Integer.MIN_VALUE;

  private final Emitter program;

  // Each of these lists has one entry for each instruction.
  private final List<Opcode> opcodes = new ArrayList<>();
  private final IntArrayList operands = new IntArrayList();
  private final List<int[]> lists = new ArrayList<>();
  private final IntArrayList offsets = new IntArrayList();
  private final List<@Nullable ProtectedBlock> protections = new ArrayList<>();

  private int depth;
  private int maxDepth;
  private @Nullable ProtectedBlock protection;

  /** Whether the last instruction goes on to the next. */
  private boolean fallsThrough = true;

  /** The jumps that lead to the next instruction to be added. */
  private final JumpTarget next = new JumpTarget();

  /** The latest loop head. A backward jump will use it, so nothing before it may be removed. */
  private int fixedLength;

  CodeBuilder(Emitter program) {
    this.program = program;
  }

  boolean isReachable() {
    return fallsThrough || next.isUsed();
  }

  int depth() {
    return depth;
  }

  int maxDepth() {
    return maxDepth;
  }

  void add(Opcode opcode) {
    add(opcode, 0, NOWHERE);
  }

  void add(Opcode opcode, int operand, int at) {
    add(opcode, operand, Code.NO_LIST, at);
  }

  void add(Opcode opcode, int operand, int[] list, int at) {
    if (!isReachable()) {
      return;
    }
    program.countInstruction(at);
    settleJumps();

    int rest = depth - opcode.pops(operand, list.length);
    // An exit may pop values that a handler expects to find. Such code cannot fail, so it is left
    // outside the handler's range.
    ProtectedBlock covering =
        protection != null && rest >= protection.stackDepth ? protection : null;
    if (covering != null && at != NOWHERE) {
      covering.needed = true;
    }
    opcodes.add(opcode);
    operands.add(operand);
    lists.add(list);
    offsets.add(at);
    protections.add(covering);
    setDepth(rest + opcode.pushes());
    fallsThrough = opcode.continues();
  }

  private void setDepth(int newDepth) {
    depth = newDepth;
    maxDepth = Math.max(maxDepth, depth);
  }

  private int length() {
    return opcodes.size();
  }

  private void removeLast() {
    int last = length() - 1;
    opcodes.remove(last);
    operands.removeInt(last);
    lists.remove(last);
    offsets.removeInt(last);
    protections.remove(last);
  }

  // Jumps

  void jump(JumpTarget target) {
    moveJumps(next, target);
    branch(Opcode.JUMP, target, NOWHERE);
  }

  /** Adds any instruction that has a target. */
  void branch(Opcode opcode, JumpTarget target, int at) {
    if (!isReachable()) {
      return;
    }
    add(opcode, target.firstJump, at);
    if (!target.isUsed()) {
      target.lastJump = length() - 1;
    }
    target.firstJump = length() - 1;
    target.depth = depth - opcode.pushes();
  }

  /** Puts a target at the next instruction. */
  void place(JumpTarget target) {
    if (!target.isUsed()) {
      return;
    }
    depth = target.depth;
    int last = length() - 1;
    if (target.firstJump == last && opcodes.get(last) == Opcode.JUMP && last >= fixedLength) {
      target.firstJump = operands.getInt(last);
      removeLast();
      fallsThrough = true;
    }
    moveJumps(target, next);
  }

  /** Gives the index of the next instruction, for a backward jump. */
  int loopHead() {
    fallsThrough = isReachable();
    settleJumps();
    fixedLength = length();
    return length();
  }

  private void moveJumps(JumpTarget from, JumpTarget to) {
    if (!from.isUsed()) {
      return;
    }
    if (to.isUsed()) {
      operands.set(to.lastJump, from.firstJump);
    } else {
      to.firstJump = from.firstJump;
    }
    to.lastJump = from.lastJump;
    to.depth = from.depth;
    from.firstJump = JumpTarget.NO_JUMP;
  }

  private void settleJumps() {
    while (next.isUsed()) {
      int jump = next.firstJump;
      next.firstJump = operands.getInt(jump);
      operands.set(jump, length());
    }
  }

  // Handlers

  boolean isProtected() {
    return protection != null;
  }

  ProtectedBlock beginProtection() {
    protection = new ProtectedBlock(depth, protection);
    return protection;
  }

  void endProtection(ProtectedBlock ended) {
    protection = ended.outer;
  }

  /** Starts a handler, with the error on the stack. No other code may lead here. */
  void beginHandler(ProtectedBlock handled) {
    if (handled.needed) {
      handled.target = length();
      fallsThrough = true;
      setDepth(handled.stackDepth + 1);
    }
  }

  /**
   * Builds one handler for each run of instructions that have the same innermost protected block.
   * So handlers never overlap.
   */
  List<Handler> handlers() {
    List<Handler> handlers = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= length(); end++) {
      ProtectedBlock run = protections.get(start);
      if (end == length() || protections.get(end) != run) {
        if (run != null && run.needed) {
          handlers.add(new Handler(start, end, run.target, run.stackDepth));
        }
        start = end;
      }
    }
    return List.copyOf(handlers);
  }

  Code build(Source source) {
    int[] lines = new int[length()];
    int[] columns = new int[length()];
    int line = 1;
    for (int i = 0; i < length(); i++) {
      if (offsets.getInt(i) != NOWHERE) {
        line = source.line(offsets.getInt(i), line);
        lines[i] = line;
        columns[i] = source.column(offsets.getInt(i), line);
      }
    }
    return new Code(
        opcodes.toArray(new Opcode[0]),
        operands.toIntArray(),
        lists.toArray(new int[0][]),
        lines,
        columns);
  }
}
