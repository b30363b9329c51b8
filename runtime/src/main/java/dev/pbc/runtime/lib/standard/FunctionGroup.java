package dev.pbc.runtime.lib.standard;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.standard.StandardLibrary.Part;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The base of the classes that declare functions. An instance is made for one query, and so stands
 * for the one function that the query finds. That is how its checks know which function to name.
 */
abstract class FunctionGroup {
  final StandardLibrary language;
  final LibraryQuery query;

  FunctionGroup(StandardLibrary language, LibraryQuery query) {
    this.language = language;
    this.query = query;
  }

  /** Offers each function to the query; see {@link LibraryQuery}. */
  abstract @Nullable NativeFunction declare();

  /** Declares a function, if the language offers its part. */
  final boolean is(Part part, String name, String parameters, String summary) {
    return language.offers(part) && query.is(name, parameters, summary);
  }

  static boolean isGiven(Object argument) {
    return argument != LibraryQuery.OMITTED;
  }

  // Checks of arguments. Each takes the words by which an error refers to the argument.

  final Str string(Run run, Object argument, String subject) {
    Str string = language.coerceToString(run, argument);
    if (string == null) {
      throw wrongType(subject, "a string", argument);
    }
    return string;
  }

  final Object number(Run run, Object argument, String subject) {
    Object number = language.coerceToNumber(run, argument, false);
    if (number == null) {
      throw wrongType(subject, "a number", argument);
    }
    return number;
  }

  /** A whole number. One that is too large for an integer saturates. */
  final long whole(Run run, Object argument, String subject) {
    return argument instanceof Long integer ? integer : convertToWhole(run, argument, subject);
  }

  private long convertToWhole(Run run, Object argument, String subject) {
    Object number = language.coerceToNumber(run, argument, true);
    if (number == null) {
      throw wrongType(subject, "a whole number", argument);
    } else if (!Arithmetic.isWholeNumber(number)) {
      throw wrongValue(run, subject, "a whole number", number);
    }
    return Arithmetic.toLong(number);
  }

  /** A whole number from {@code least} to {@code most}. */
  final long whole(Run run, Object argument, String subject, long least, long most) {
    long number = whole(run, argument, subject);
    if (number < least || number > most) {
      String range = most == Long.MAX_VALUE ? least + " or more" : "from " + least + " to " + most;
      throw wrongValue(run, subject, range, argument);
    }
    return number;
  }

  /** A whole number that fits 64 bits. */
  final long integer(Run run, Object argument, String subject) {
    if (Arithmetic.integerIfWhole(number(run, argument, subject)) instanceof Long integer) {
      return integer;
    }
    throw wrongValue(run, subject, "a whole number of 64 bits", argument);
  }

  final Container collection(Object argument, String subject) {
    if (argument instanceof Container container) {
      return container;
    }
    throw wrongType(subject, language.offers(Part.MAPS) ? "a list or a map" : "a list", argument);
  }

  final Callable function(Object argument, String subject) {
    if (argument instanceof Callable function) {
      return function;
    }
    throw wrongType(subject, "a function", argument);
  }

  /** The index of the word that an argument is, among those that are allowed. */
  final int choice(Run run, Object argument, String subject, List<Str> words) {
    int index = words.indexOf(string(run, argument, subject));
    if (index < 0) {
      StringJoiner allowed = new StringJoiner(", ", "one of ", "");
      words.forEach(word -> allowed.add(word.toString()));
      throw wrongValue(run, subject, allowed.toString(), argument);
    }
    return index;
  }

  static List<Str> words(String spaced) {
    List<Str> words = new ArrayList<>();
    for (String word : spaced.split(" ", -1)) {
      words.add(Str.of(word));
    }
    return List.copyOf(words);
  }

  // Errors

  final ScriptError wrongType(String subject, String wanted, Object argument) {
    String found = isGiven(argument) ? language.typeName(argument) : "missing";
    return error(subject + " must be " + wanted + ", not " + found, true);
  }

  /** The argument is a string or another value with a short text. */
  final ScriptError wrongValue(Run run, String subject, String wanted, Object argument) {
    return failure(subject + " must be " + wanted + ", not " + shown(run, argument));
  }

  final String shown(Run run, Object value) {
    String text = language.text(run, value).abbreviated();
    return value instanceof Str ? "'" + text + "'" : text;
  }

  /** An error about values of the right types. */
  final ScriptError failure(String reason) {
    return error(reason, false);
  }

  final ScriptError error(String reason, boolean ofType) {
    Declaration declaration = query.found();
    return language
        .argumentError(declaration.name() + ": " + reason, ofType)
        .withLazyHint(declaration::documentation);
  }

  // Collections

  final boolean isList(Run run, Container container) {
    if (!(container instanceof Table table)) {
      return true;
    }
    run.step(table.index == null ? 0 : table.size() / 8);
    return language.tablesAreLists() && table.isList();
  }

  /** Whether a result that is made from this container is a list. An empty map stays a map. */
  final boolean givesList(Run run, Container container) {
    return isList(run, container)
        && !(container instanceof Table table && table.size() == 0 && table.cameAsMap());
  }

  /** The elements as they are now, even if a callback goes on to change the container. */
  final Walk snapshot(Run run, Container container) {
    boolean copies =
        container instanceof Sequence && language.changesSequences() && container.view() == null;
    return new Walk(run, copies ? ((Sequence) container).copy(run) : container).holding(run, null);
  }
}
