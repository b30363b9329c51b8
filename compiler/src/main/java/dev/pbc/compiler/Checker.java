package dev.pbc.compiler;

import dev.pbc.compiler.check.UndefinedNames;
import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.emit.Emitter;
import dev.pbc.compiler.lint.Findings;
import dev.pbc.compiler.resolve.Resolver;
import dev.pbc.compiler.syntax.Extents;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.source.Analysis;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Diagnostic;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs all the checks of one script, and puts together what they find. */
final class Checker {
  /** A comment that silences the warnings of its line, or of the next if it is alone on its own. */
  private static final Pattern SILENCER =
      Pattern.compile("(?://|--|#|/\\*)\\s*pbc: *ignore\\b((?:[ ,]+[a-z-]+)*)");

  private Checker() {}

  /**
   * See {@link dev.pbc.runtime.source.SourceCompiler#check}. It needs the compiler's large stack.
   */
  static Analysis check(
      FrontEnd frontEnd, String language, Source source, @Nullable Set<String> provided) {
    Findings findings = new Findings(source, provided == null ? Set.of() : provided);
    List<Diagnostic> all = new ArrayList<>();
    try {
      Unit unit = frontEnd.check(findings);
      Program program = Emitter.emit(language, source, unit, Resolver.resolve(unit, source));
      if (provided != null) {
        all.addAll(undefinedNames(program, provided, findings));
      }
    } catch (CompileError error) {
      all.addAll(error.diagnostics());
    }
    // At one place, an error or an undefined name says more than a warning about what it is in.
    Set<Position> taken = all.stream().map(Diagnostic::position).collect(Collectors.toSet());
    for (Diagnostic found : findings.diagnostics()) {
      boolean isNoise =
          Findings.Kind.UNUSED_VALUE.code().equals(found.code())
              && taken.contains(found.position());
      if (!isNoise) {
        all.add(found);
      }
    }
    all.removeIf(
        each ->
            each.isWarning()
                && isSilenced(source, each.position().line(), Objects.requireNonNull(each.code())));
    all.sort(Comparator.comparing(Diagnostic::position, Position::compare));
    List<Analysis.Import> imports = new ArrayList<>(findings.imports());
    imports.removeIf(each -> isSilenced(source, each.range().start().line(), "import"));
    Extents extents = findings.extents();
    return new Analysis(
        all,
        imports,
        position -> {
          Extents.Span span = extents.around(source.offset(position));
          return source.range(span.start(), span.end());
        });
  }

  private static List<Diagnostic> undefinedNames(
      Program program, Set<String> provided, Findings findings) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (Diagnostic warning :
        UndefinedNames.of(program, provided, findings::mayBeDefinedElsewhere)) {
      int at = findings.source.offset(warning.position());
      if (warning.message().endsWith(UndefinedNames.READ_AS_DATA) && isPassedOn(findings, at)) {
        continue;
      }
      String hint = findings.hintAt(at);
      boolean keepsOwn =
          hint == null || (warning.hint() != null && warning.hint().startsWith("did you mean"));
      warnings.add(
          new Diagnostic(
              warning.position(),
              warning.message(),
              keepsOwn ? warning.hint() : hint,
              findings.source.range(at, findings.extents().tokenAt(at).end()),
              warning.code()));
    }
    return warnings;
  }

  /**
   * Whether a name is a whole argument or element, as a function that is meant as a value would be.
   */
  private static boolean isPassedOn(Findings findings, int at) {
    String text = findings.source.text();
    int before = at - 1;
    while (before > 0 && text.charAt(before) <= ' ') {
      before--;
    }
    int after = findings.extents().tokenAt(at).end();
    while (after < text.length() && text.charAt(after) <= ' ') {
      after++;
    }
    return before >= 0
        && after < text.length()
        && ",([:".indexOf(text.charAt(before)) >= 0
        && ",)]}".indexOf(text.charAt(after)) >= 0;
  }

  private static boolean isSilenced(Source source, int line, String code) {
    for (int at = line; at >= line - 1; at--) {
      String text = source.lineText(at);
      Matcher comment = SILENCER.matcher(text);
      if (text.contains("pbc:")
          && comment.find()
          && (at == line || text.substring(0, comment.start()).isBlank())) {
        List<String> codes = List.of(comment.group(1).strip().split("[ ,]+", -1));
        if (comment.group(1).isEmpty() || codes.contains(code)) {
          return true;
        }
      }
    }
    return false;
  }
}
