package org.fctsp.files.input;

import static org.fctsp.problem.RequestException.malformed;

import java.io.Reader;
import java.io.StringReader;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fctsp.format.Plain;
import org.fctsp.problem.RequestException;

/** Walks through XML by its elements' local names. A document type is refused, so no entity is ever resolved. */
public final class Xml {
    private static final int MAX_DEPTH = 100;

    private final XMLStreamReader reader;
    private int depth;

    /** Stands at the root element. */
    public Xml(Reader text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Google Earth writes prefixes that it does not declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // The JDK counts each &amp; against these. With no document type, nothing can expand.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        try {
            reader = factory.createXMLStreamReader(text);
        } catch (XMLStreamException fault) {
            throw broken(fault);
        }
        nextInside(0);
    }

    public static Xml of(String text) {
        String document = text.stripLeading();
        // The parser prints to standard error if a document type is cut short, so it is never shown one.
        int type = document.indexOf("<!DOCTYPE");
        if (type >= 0
                && !Pattern.compile("<\\w").matcher(document).region(0, type).find()) {
            throw documentType();
        }
        return new Xml(new StringReader(document));
    }

    /** Of the element that it stands at. The root's is 1. */
    public int depth() {
        return depth;
    }

    /** Moves to the next element at any depth inside the one of the given depth. False at that one's end. */
    public boolean nextInside(int outer) {
        while (depth >= outer) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
        return false;
    }

    /** The same, for an element of this name. */
    public boolean nextInside(int outer, String name) {
        while (nextInside(outer)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    public String name() {
        return withoutPrefix(reader.getLocalName());
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    /** Empty if there is none. */
    public String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (withoutPrefix(reader.getAttributeLocalName(i)).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    /** All the text in the element, at whose end it then stands. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = next();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        return text.toString();
    }

    public int line() {
        return reader.getLocation().getLineNumber();
    }

    /** Reads what is left, so that a second document after the first is not dropped unseen. */
    public void finish() {
        while (reader.getEventType() != XMLStreamConstants.END_DOCUMENT) {
            next();
        }
    }

    private int next() {
        int event;
        try {
            event = reader.next();
        } catch (XMLStreamException fault) {
            throw broken(fault);
        }
        if (event == XMLStreamConstants.DTD) {
            throw documentType();
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > MAX_DEPTH) {
            throw malformed("The XML is nested more than " + MAX_DEPTH + " deep; flatten it.");
        }
        return event;
    }

    private static RequestException documentType() {
        return malformed("The XML has a document type, which is never read; remove its <!DOCTYPE ...>.");
    }

    private static RequestException broken(XMLStreamException fault) {
        String reason = Objects.toString(fault.getMessage(), "").replaceFirst("(?s).*?Message: ", "");
        return malformed((fault.getLocation() == null
                        ? ""
                        : "Line " + fault.getLocation().getLineNumber() + ": ") + "The XML is broken or cut short ("
                + Plain.text(reason.substring(0, Math.min(reason.length(), 150))) + "); export it again.");
    }
}
