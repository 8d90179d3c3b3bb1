package org.glucotrial.cli;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** Gives a test the fixture of this name, from each release that recorded one. */
@Retention(RetentionPolicy.RUNTIME)
@ArgumentsSource(OfEachRelease.Provider.class)
@interface OfEachRelease {
  String value();

  final class Provider implements ArgumentsProvider {
    @Override
    public Stream<Arguments> provideArguments(
        ParameterDeclarations unused, ExtensionContext context) throws IOException {
      String name = context.getRequiredTestMethod().getAnnotation(OfEachRelease.class).value();
      return Fixtures.ofEachRelease(name).stream().map(Arguments::of);
    }
  }
}
