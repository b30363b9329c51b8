package dev.pbc.vm.machine;

import dev.pbc.vm.register.LinkedProgram;

/** A program that is ready to run, on any number of threads at once. */
public final class LoadedProgram {
  private final LinkedProgram linked;
  private final Tiering tiering;
  private final Prototype[] prototypes;

  public LoadedProgram(LinkedProgram linked, Tiering tiering) {
    this.linked = linked;
    this.tiering = tiering;
    prototypes = new Prototype[linked.program().functions().size()];
    for (int index = 0; index < prototypes.length; index++) {
      prototypes[index] = new Prototype(this, linked, index, tiering);
    }
  }

  public LinkedProgram linked() {
    return linked;
  }

  public Tiering tiering() {
    return tiering;
  }

  public Prototype prototype(int index) {
    return prototypes[index];
  }

  int prototypeCount() {
    return prototypes.length;
  }
}
