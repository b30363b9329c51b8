/** Bytecode, values and the languages' libraries. None of it is API: only pbc's modules see it. */
module dev.pbc.runtime {
  requires it.unimi.dsi.fastutil.core;
  requires static org.jspecify;

  exports dev.pbc.runtime to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.boomerang to
      dev.pbc.compiler;
  exports dev.pbc.runtime.bytecode to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.classic to
      dev.pbc.compiler;
  exports dev.pbc.runtime.error to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.firic to
      dev.pbc.compiler;
  exports dev.pbc.runtime.format to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.language to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.meter to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.miniphp to
      dev.pbc.compiler;
  exports dev.pbc.runtime.number to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.primi to
      dev.pbc.compiler;
  exports dev.pbc.runtime.regex to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.source to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.text to
      dev.pbc,
      dev.pbc.compiler;
  exports dev.pbc.runtime.value to
      dev.pbc,
      dev.pbc.compiler;
}
