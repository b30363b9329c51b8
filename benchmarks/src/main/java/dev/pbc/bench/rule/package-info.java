/**
 * One evaluation of a rule, from a Java object to a Java answer, in pbc and in the expression
 * languages that Java hosts use today. A {@code Scenario} has the data and the right answers. Each
 * {@code RuleEngine} has the rule in its own syntax, and is checked before it is timed.
 */
package dev.pbc.bench.rule;
