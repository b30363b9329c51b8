package dev.pbc.cli.command;

import dev.pbc.cli.io.Exit;
import dev.pbc.cli.io.Stdio;
import dev.pbc.cli.script.Reporter;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.Disassembler;
import dev.pbc.vm.Loader;
import dev.pbc.vm.register.RegisterListing;
import java.io.File;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "disasm", description = "Lists the bytecode of a script or a .pbc file.")
final class DisasmCommand implements Subcommand {
  @Mixin final SourceOptions source = new SourceOptions();

  @Option(names = "--linked", description = "List the register code that the fast tiers run.")
  boolean linked;

  @Parameters(paramLabel = "FILE", description = "A script or a .pbc file; - is standard input.")
  File file = new File("");

  @Override
  public Exit execute(Stdio stdio, Reporter reporter) {
    Program program = source.files(stdio, reporter).load(file.getPath(), source.language);
    stdio
        .out()
        .write(
            linked
                ? RegisterListing.program(Loader.load(program, Loader.INTERPRETED))
                : Disassembler.program(program));
    return Exit.SUCCESS;
  }
}
