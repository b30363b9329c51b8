package dev.pbc.vm.host;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Marks the containers by which pbc's own integrations show another system's data. Unlike a host's
 * classes they are known to be quick to read, so a view of one does not look at the clock each
 * time.
 */
public interface ForeignData {
  /** The names of a struct's fields. Keep it: compiled code is specialised for each shape. */
  final class Shape {
    final Fields fields;

    /**
     * Takes the names in the order of their positions.
     *
     * @throws IllegalArgumentException if a name occurs twice
     */
    public Shape(List<String> names) {
      fields = Fields.ofStruct(names);
    }
  }

  /** A record whose fields are known only at run time. */
  abstract class Struct implements ForeignData {
    final Shape shape;

    protected Struct(Shape shape) {
      this.shape = shape;
    }

    /** Gives anything that a host may give to a script. */
    protected abstract @Nullable Object field(int position);
  }
}
