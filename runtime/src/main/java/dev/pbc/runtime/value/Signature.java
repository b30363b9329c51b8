package dev.pbc.runtime.value;

import java.util.List;

/**
 * How a function may be called. A method's receiver is its first parameter.
 *
 * @param name empty for an anonymous function
 * @param requiredCount how many leading parameters need an argument
 * @param rejectsExtra whether arguments beyond the parameters are an error
 * @param parameterNames what named arguments may refer to; empty where there are none
 */
public record Signature(
    String name,
    int parameterCount,
    int requiredCount,
    boolean rejectsExtra,
    List<String> parameterNames) {

  public boolean accepts(int argumentCount) {
    return argumentCount >= requiredCount && (argumentCount <= parameterCount || !rejectsExtra);
  }
}
