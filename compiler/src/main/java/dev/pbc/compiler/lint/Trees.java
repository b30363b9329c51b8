package dev.pbc.compiler.lint;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Walks a syntax tree of any language. Every tree is made of records and lists, so this finds the
 * children by reflection, and no language needs a visitor just to be checked.
 */
public final class Trees {
  private static final ClassValue<List<Method>> CHILDREN =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          List<Method> accessors = new ArrayList<>();
          for (RecordComponent component : type.getRecordComponents()) {
            Class<?> held = component.getType();
            if (held.isRecord() || held == List.class || held.isSealed()) {
              component.getAccessor().setAccessible(true);
              accessors.add(component.getAccessor());
            }
          }
          return accessors;
        }
      };

  private Trees() {}

  /** A node or a list of nodes, and all nodes below, parents first. */
  public static List<Object> nodesOf(Object root) {
    return nodesOf(root, node -> false);
  }

  /** The same, but not what is below the nodes that {@code stops} accepts. */
  public static List<Object> nodesOf(Object root, Predicate<Object> stops) {
    List<Object> nodes = new ArrayList<>();
    collect(root, stops, nodes);
    return nodes;
  }

  public static <T> List<T> ofType(List<Object> nodes, Class<T> type) {
    return nodes.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private static void collect(@Nullable Object node, Predicate<Object> stops, List<Object> nodes) {
    if (node instanceof List<?> list) {
      list.forEach(each -> collect(each, stops, nodes));
    } else if (node instanceof Record) {
      nodes.add(node);
      for (Method accessor : stops.test(node) ? List.<Method>of() : CHILDREN.get(node.getClass())) {
        collect(child(accessor, node), stops, nodes);
      }
    }
  }

  private static @Nullable Object child(Method accessor, Object node) {
    try {
      return accessor.invoke(node);
    } catch (IllegalAccessException | InvocationTargetException impossible) {
      throw new LinkageError(accessor.toString(), impossible);
    }
  }
}
