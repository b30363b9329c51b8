package dev.pbc.runtime.value;

/** The base of a cursor that follows the rules of one language, and so lives in its package. */
public abstract non-sealed class LanguageCursor extends Cursor {}
