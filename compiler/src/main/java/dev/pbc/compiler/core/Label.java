package dev.pbc.compiler.core;

/**
 * Connects each {@code Exit} to the {@code Labeled} expression that it leaves. Labels are compared
 * by identity.
 */
public final class Label {}
