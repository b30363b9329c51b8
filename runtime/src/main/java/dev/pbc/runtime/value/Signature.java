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

  /** How many arguments it takes, in words, leaving out so many receivers. */
  public String describeCount(int receivers) {
    int least = requiredCount - receivers;
    int most = parameterCount - receivers;
    String noun = (rejectsExtra ? most : least) == 1 && least == 1 ? " argument" : " arguments";
    if (least == most) {
      return least + noun;
    }
    return (rejectsExtra ? least + " to " + most : "at least " + least) + noun;
  }

  public boolean accepts(int argumentCount) {
    return argumentCount >= requiredCount && (argumentCount <= parameterCount || !rejectsExtra);
  }

  /** Whether a builtin's parameter is for a function. The libraries name all those in one way. */
  public boolean takesFunctionAt(int position) {
    String parameter = position < parameterNames.size() ? parameterNames.get(position) : "";
    // A key that may be left out is a sort key, and not that of a map.
    return parameter.equals("f")
        || parameter.equals("callback")
        || (parameter.equals("key") && position >= requiredCount);
  }
}
