package org.glucotrial.input.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.TextFile;
import org.glucotrial.input.Words;

/** Streams the records of an XML file. No entity is expanded, and nothing else is opened. */
final class XmlRecords {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_TAG_CHARS = 1 << 22;
  private static final int MAX_FIELDS = 256;

  /** The fields are its attributes, and the keys and values of the elements within it. */
  record Element(long line, String type, Map<String, String> fields) {
    String first(List<String> names) {
      return names.stream().filter(fields::containsKey).map(this::field).findFirst().orElse("");
    }

    String field(String name) {
      return Line.trim(fields.get(name));
    }
  }

  private final TextFile file;
  private int charsInTag;

  XmlRecords(TextFile file) {
    this.file = file;
  }

  /** The outermost element, whose type is its name. */
  Element root() throws IOException {
    List<Element> root = new ArrayList<>();
    read(
        xml ->
            xml.isStartElement() && root.add(new Element(1, xml.getLocalName(), attributes(xml))));
    return root.get(0);
  }

  /** Shows each record of the layout's types, for as long as the visitor returns true. */
  void scan(XmlLayout layout, Predicate<Element> visitor) throws IOException {
    Deque<String> names = new ArrayDeque<>();
    Deque<Optional<Element>> open = new ArrayDeque<>();
    read(
        xml -> {
          if (xml.isEndElement()) {
            names.pop();
            return open.pop().filter(visitor.negate()).isPresent();
          }
          if (xml.isStartElement()) {
            if (open.size() == MAX_DEPTH) {
              throw error(
                  xml.getLocation().getLineNumber(),
                  "elements nest over " + MAX_DEPTH + " deep, which is the limit");
            }
            open.push(
                start(
                    xml,
                    layout,
                    Objects.toString(names.peek(), ""),
                    open.isEmpty() ? Optional.empty() : open.getFirst()));
            names.push(xml.getLocalName());
          }
          return false;
        });
  }

  private static Optional<Element> start(
      XMLStreamReader xml, XmlLayout layout, String parentName, Optional<Element> parent) {
    if (parent.isPresent()) {
      String key = xml.getAttributeValue(null, "key");
      if (key != null && parent.get().fields().size() < MAX_FIELDS) {
        parent.get().fields().putIfAbsent(key, xml.getAttributeValue(null, "value"));
      }
      return Optional.empty();
    }
    String type =
        layout
            .types()
            .getOrDefault(
                parentName,
                layout.types().get(Objects.toString(xml.getAttributeValue(null, "type"), "")));
    return Optional.ofNullable(type)
        .map(word -> new Element(xml.getLocation().getLineNumber(), word, attributes(xml)));
  }

  private static Map<String, String> attributes(XMLStreamReader xml) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    return attributes;
  }

  private void read(Predicate<XMLStreamReader> isLast) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (Reader reader = bounded(file.open())) {
      XMLStreamReader xml = factory.createXMLStreamReader(reader);
      do {
        charsInTag = 0;
        xml.next();
      } while (!isLast.test(xml) && xml.hasNext());
    } catch (XMLStreamException | MissingResourceException e) {
      // The parser's own message may quote the file, and with it a name.
      throw error(
          e instanceof XMLStreamException own && own.getLocation() != null
              ? own.getLocation().getLineNumber()
              : 1,
          "not valid XML (is the file cut short? entities are not expanded)");
    }
  }

  /** The parser holds a whole tag in memory. */
  private Reader bounded(Reader text) {
    return new FilterReader(text) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        charsInTag += read;
        if (charsInTag > MAX_TAG_CHARS) {
          throw new BadInputException(
              file.source().name(),
              "a tag has over " + Words.count(MAX_TAG_CHARS, "character") + ", which is the limit");
        }
        return read;
      }
    };
  }

  private BadInputException error(long line, String problem) {
    return new BadInputException(file.source().name(), line, problem);
  }
}
