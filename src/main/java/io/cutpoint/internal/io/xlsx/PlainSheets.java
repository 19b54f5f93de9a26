package io.cutpoint.internal.io.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * Rewrites what the standard allows in a sheet, but the library misreads: rows and cells without
 * their address, dates as ISO text, and the phonetic readings of a text.
 */
public final class PlainSheets {
  private static final Pattern UNUSUAL =
      Pattern.compile(
          "<(\\w+:)?((row|c)(?=[\\s/>])(?![^>]*\\sr\\s*=)|c\\s[^>]*\\bt\\s*=\\s*.d['\"]|rPh\\b)");
  private static final QName ADDRESS = new QName("r");
  private static final QName TYPE = new QName("t");

  private final XMLEventFactory events = XMLEventFactory.newDefaultFactory();
  private int row;
  private int column;

  private PlainSheets() {}

  public static boolean isSheet(String entry) {
    return entry.matches("(?i).*/worksheets/[^/]*\\.xml");
  }

  public static boolean isNeededFor(InputStream sheet) throws IOException {
    Reader text = new InputStreamReader(sheet, StandardCharsets.ISO_8859_1);
    char[] buffer = new char[1 << 16];
    StringBuilder unseen = new StringBuilder();
    for (int read = text.read(buffer); read >= 0; read = text.read(buffer)) {
      // Only whole tags can be judged.
      int end = unseen.append(buffer, 0, read).lastIndexOf(">") + 1;
      if (UNUSUAL.matcher(unseen).region(0, end).find()) {
        return true;
      }
      unseen.delete(0, end > 0 ? end : unseen.length() > buffer.length ? unseen.length() : 0);
    }
    return false;
  }

  public static void rewrite(InputStream sheet, OutputStream out) throws XMLStreamException {
    XMLInputFactory input = XMLInputFactory.newDefaultFactory();
    input.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLEventReader reader = input.createXMLEventReader(sheet);
    XMLEventWriter writer = XMLOutputFactory.newDefaultFactory().createXMLEventWriter(out, "UTF-8");
    PlainSheets place = new PlainSheets();
    boolean isPhonetic = false;
    while (reader.hasNext()) {
      XMLEvent event = reader.nextEvent();
      isPhonetic |=
          event.isStartElement() && event.asStartElement().getName().getLocalPart().equals("rPh");
      if (!isPhonetic && !event.isStartDocument()) {
        writer.add(event.isStartElement() ? place.plain(event.asStartElement()) : event);
      }
      isPhonetic &=
          !(event.isEndElement() && event.asEndElement().getName().getLocalPart().equals("rPh"));
    }
    writer.flush();
  }

  private StartElement plain(StartElement element) {
    Map<QName, String> attributes = new LinkedHashMap<>();
    element
        .getAttributes()
        .forEachRemaining(each -> attributes.put(each.getName(), each.getValue()));
    String given = attributes.get(ADDRESS);
    switch (element.getName().getLocalPart()) {
      case "row" -> {
        row = given == null ? row + 1 : Integer.parseInt(given);
        column = -1;
        attributes.put(ADDRESS, Integer.toString(row));
      }
      case "c" -> {
        column = given == null ? column + 1 : new CellAddress(given).getColumn();
        attributes.put(ADDRESS, new CellAddress(row - 1, column).toString());
        attributes.replace(TYPE, "d", "str");
      }
      default -> {
        return element;
      }
    }
    List<Attribute> changed =
        attributes.entrySet().stream()
            .map(each -> events.createAttribute(each.getKey(), each.getValue()))
            .toList();
    return events.createStartElement(
        element.getName(), changed.iterator(), element.getNamespaces());
  }
}
