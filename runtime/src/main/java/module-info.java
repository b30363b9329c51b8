/** Bytecode, values and the languages' libraries. None of it is API: only pbc's modules see it. */
module dev.pbc.runtime {
  requires it.unimi.dsi.fastutil.core;
  requires static org.jspecify;

  exports dev.pbc.runtime to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.bytecode to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.bytecode.format to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.bytecode.verify to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.error to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.lang to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.lang.boomerang to
      dev.pbc.compiler;
  exports dev.pbc.runtime.lang.classic to
      dev.pbc.compiler;
  exports dev.pbc.runtime.lang.firic to
      dev.pbc.compiler;
  exports dev.pbc.runtime.lang.miniphp to
      dev.pbc.compiler;
  exports dev.pbc.runtime.lang.primi to
      dev.pbc.compiler;
  exports dev.pbc.runtime.lib to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.lib.json to
      dev.pbc;
  exports dev.pbc.runtime.lib.time to
      dev.pbc;
  exports dev.pbc.runtime.lib.number to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.lib.regex to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.lib.text to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.meter to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.source to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.value to
      dev.pbc,
      dev.pbc.compiler;
}
