package dev.pbc.vm.jsr223;

import dev.pbc.Language;
import java.util.List;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.jspecify.annotations.Nullable;

/** Describes one language to {@code javax.script}. The service loader makes the subclasses. */
public abstract class EngineFactory implements ScriptEngineFactory {
  /** The version of the languages as they are implemented here, and of the engines. */
  private static final String VERSION = "1";

  /** The factory of {@code primi}. */
  public static final class Primi extends EngineFactory {
    public Primi() {
      super(Language.PRIMI, "Primi", List.of("primi"));
    }
  }

  /** It has no file extension, because {@code .primi} selects the modern dialect. */
  public static final class PrimiClassic extends EngineFactory {
    public PrimiClassic() {
      super(Language.PRIMI_CLASSIC, "Primi Classic", List.of());
    }
  }

  /** The factory of {@code firic}. */
  public static final class Firic extends EngineFactory {
    public Firic() {
      super(Language.FIRIC, "Firic", List.of("fi"));
    }
  }

  /** The factory of {@code boomerang}. */
  public static final class Boomerang extends EngineFactory {
    public Boomerang() {
      super(Language.BOOMERANG, "Boomerang", List.of("bng"));
    }
  }

  /** The factory of {@code miniphp}. */
  public static final class MiniPhp extends EngineFactory {
    public MiniPhp() {
      super(Language.MINIPHP, "MiniPHP", List.of("mphp"));
    }
  }

  private final Language language;
  private final String title;
  private final List<String> extensions;

  private EngineFactory(Language language, String title, List<String> extensions) {
    this.language = language;
    this.title = title;
    this.extensions = extensions;
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return new PbcScriptEngine(this, language);
  }

  @Override
  public String getEngineName() {
    return "pbc " + title;
  }

  @Override
  public String getEngineVersion() {
    return VERSION;
  }

  @Override
  public String getLanguageName() {
    return title;
  }

  @Override
  public String getLanguageVersion() {
    return VERSION;
  }

  @Override
  public List<String> getNames() {
    return List.of(language.id(), title);
  }

  @Override
  public List<String> getExtensions() {
    return extensions;
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of("text/x-" + language.id());
  }

  @Override
  public @Nullable Object getParameter(String key) {
    return switch (key) {
      case ScriptEngine.ENGINE -> getEngineName();
      case ScriptEngine.ENGINE_VERSION, ScriptEngine.LANGUAGE_VERSION -> VERSION;
      case ScriptEngine.LANGUAGE -> title;
      case ScriptEngine.NAME -> language.id();
      default -> null;
    };
  }

  @Override
  public String getMethodCallSyntax(String receiver, String method, String... arguments) {
    return Snippets.methodCall(language, receiver, method, List.of(arguments));
  }

  @Override
  public String getOutputStatement(String text) {
    return Snippets.output(language, text);
  }

  @Override
  public String getProgram(String... statements) {
    return Snippets.program(language, List.of(statements));
  }
}
