package dev.pbc.runtime.bytecode.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pbc.runtime.bytecode.Quoting;
import org.junit.jupiter.api.Test;

class DisassemblerTest {
  @Test
  void listsEveryPart() {
    assertEquals(
        """
        source    a.primi
        language  primi

        constants
            0  "name"
            1  1099511627776
            2  2.0
            3  regex "/a/"

        globals
            0  g

        class Shape extends Exception
          private field größe
          public method area: function 2

        function 0 (top level)
          parameters 0 (0 required), stack 2
          locals 0 p, 1 c [cell]
                      > 0  CLOSURE        1 f [local 1 c]
              1:2       1  INTEGER        -300
                        2  CALL_NAMED     1 [name]
              1:4       3  JUMP_IF_TRUE   -> 5
                        4  JUMP           -> 0
              2:6     > 5  LOAD           global 0 g
                        6  RETURN
              2:8     > 7  RETHROW
          handler for 0..3 -> 7, stack 0

        function 1 f
          parameters 0 (0 required), stack 2
          locals 0 p, 1 c [cell]
          captures 0 c [cell]
                        0  LOAD           capture 0 c
              1:2       1  CONSTANT       2.0
                        2  MAKE_RECORD    ["name", 1099511627776]
              1:4       3  RETURN

        function 2 f in class Shape
          parameters 1 (1 required), stack 1
          locals 0 p, 1 c [cell]
                        0  NIL
              1:2       1  RETURN
        """,
        Disassembler.program(Sketch.sample()));
  }

  @Test
  void textsStayOnOneLine() {
    assertEquals("\"a\\n\\\"\\\\\\u{1b}\\u{d800}é\"", Quoting.quote("a\n\"\\\033\ud800é"));
    assertEquals("\"" + "x".repeat(60) + "\"...", Quoting.name("x".repeat(61)));
    assertEquals("\"\"", Quoting.name(""));
  }
}
