package io.cutpoint.internal.export;

import java.io.StringWriter;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * An element of a document being built. It is a DOM, because the JDK's stream writer leaves tabs
 * and line ends bare in attributes, where a reader turns them into spaces.
 */
record XmlNode(Element element) {
  static final int ESCAPE = '%';

  static XmlNode root(String namespace, String name) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      Element root = document.createElementNS(namespace, name);
      document.appendChild(root);
      return new XmlNode(root);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Appends a child, and returns it. */
  XmlNode add(String name) {
    Element child = element.getOwnerDocument().createElementNS(element.getNamespaceURI(), name);
    element.appendChild(child);
    return new XmlNode(child);
  }

  XmlNode set(String attribute, String value) {
    element.setAttribute(attribute, value);
    return this;
  }

  void text(String text) {
    element.setTextContent(text);
  }

  String document() {
    StringWriter out = new StringWriter().append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    try {
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      writer.setOutputProperty(OutputKeys.INDENT, "yes");
      writer.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "2");
      writer.transform(new DOMSource(element), new StreamResult(out));
    } catch (TransformerException e) {
      throw new IllegalStateException(e);
    }
    return out.toString();
  }

  /** The characters of a text that XML 1.0 cannot hold, even as references. */
  static Set<Integer> forbiddenIn(String text) {
    return text.codePoints().filter(XmlNode::isForbidden).boxed().collect(Collectors.toSet());
  }

  /** The text itself if XML can hold it, and otherwise its {@link #escaped} form. */
  static String writable(String text) {
    return forbiddenIn(text).isEmpty() ? text : escaped(text);
  }

  /**
   * With {@code %0001} for U+0001, and likewise for the percent sign, so that no two texts meet.
   */
  static String escaped(String text) {
    return text.codePoints()
        .mapToObj(
            c -> isForbidden(c) || c == ESCAPE ? "%%%04X".formatted(c) : Character.toString(c))
        .collect(Collectors.joining());
  }

  private static boolean isForbidden(int c) {
    return c < ' '
        ? c != '\t' && c != '\n' && c != '\r'
        : Character.getType(c) == Character.SURROGATE || c == 0xFFFE || c == 0xFFFF;
  }
}
