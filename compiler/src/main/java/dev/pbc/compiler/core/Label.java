package dev.pbc.compiler.core;

/** Connects each {@code Exit}, by identity, to the {@code Labeled} expression that it leaves. */
public final class Label {}
