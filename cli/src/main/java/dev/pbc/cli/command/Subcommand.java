package dev.pbc.cli.command;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;

/** A command whose options picocli has filled in. */
interface Subcommand {
  Exit execute(Stdio stdio, Reporter reporter);
}
