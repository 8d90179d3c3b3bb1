package org.glucotrial.cli;

import picocli.CommandLine.Command;

@Command(
    name = "sensor",
    description = "Identify a sensor's error model.",
    subcommands = SensorFitCommand.class)
final class SensorCommand {}
