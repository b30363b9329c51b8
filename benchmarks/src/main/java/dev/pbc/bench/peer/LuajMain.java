package dev.pbc.bench.peer;

import org.luaj.vm2.lib.jse.JsePlatform;

/** Runs a Lua file on LuaJ's interpreter. */
public final class LuajMain {
  private LuajMain() {}

  public static void main(String[] args) {
    JsePlatform.standardGlobals().loadfile(args[0]).call();
  }
}
