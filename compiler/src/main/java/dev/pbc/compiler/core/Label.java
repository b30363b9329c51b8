package dev.pbc.compiler.core;

/** Ties each {@code Exit} to the {@code Labeled} expression that it leaves, by identity. */
public final class Label {}
