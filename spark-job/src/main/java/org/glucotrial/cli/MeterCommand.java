package org.glucotrial.cli;

import picocli.CommandLine.Command;

@Command(
    name = "meter",
    description = "Identify a meter's error model.",
    subcommands = MeterFitCommand.class)
final class MeterCommand {}
