package dev.pbc.vm.machine;

import dev.pbc.vm.link.LinkedProgram;

/** A program that is ready to run, on any number of threads at once. */
public final class LoadedProgram {
  private final LinkedProgram linked;
  private final Tiering tiering;
  private final Routine[] routines;

  public LoadedProgram(LinkedProgram linked, Tiering tiering) {
    this.linked = linked;
    this.tiering = tiering;
    routines = new Routine[linked.program().functions().size()];
    for (int index = 0; index < routines.length; index++) {
      routines[index] = new Routine(this, linked, index, tiering);
    }
  }

  public LinkedProgram linked() {
    return linked;
  }

  public Tiering tiering() {
    return tiering;
  }

  public Routine routine(int index) {
    return routines[index];
  }

  int routineCount() {
    return routines.length;
  }
}
