package dev.pbc.runtime.lib.standard;

import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.CycleGuard;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Joins elements with a separator. A nested list or map is joined in the same way, and takes one
 * place.
 */
public final class Joiner {
  /** How a language writes an element. */
  @FunctionalInterface
  public interface Printer {
    Str text(Run run, Object element);
  }

  private final Run run;
  private final Str separator;
  private final Printer printer;
  private final StrBuilder out;
  private final CycleGuard ancestors = new CycleGuard();

  private Joiner(Run run, Str separator, Printer printer) {
    this.run = run;
    this.separator = separator;
    this.printer = printer;
    this.out = new StrBuilder(run);
  }

  /** Returns null if a container holds itself. */
  public static @Nullable Str join(Run run, Str separator, Container elements, Printer printer) {
    Joiner joiner = new Joiner(run, separator, printer);
    return joiner.append(elements) ? joiner.out.build() : null;
  }

  private boolean append(Container elements) {
    if (!ancestors.descend(run, elements)) {
      return false;
    }
    Str before = Str.EMPTY;
    for (int position = 0; position < elements.end(); position++) {
      run.step(1);
      Object element = elements.valueAt(position);
      if (element == null) {
        continue;
      }
      out.append(before);
      if (!(element instanceof Container inner)) {
        out.append(printer.text(run, element));
      } else if (!append(inner)) {
        return false;
      }
      before = separator;
      out.releaseTheRest();
    }
    ancestors.leave(elements);
    return true;
  }
}
