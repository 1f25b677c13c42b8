package org.archivar.core.base.text;

import javax.xml.stream.XMLInputFactory;

/** Parsers for XML that comes from outside. They load no DTD and no external entity. */
public final class SafeXml {
  private SafeXml() {}

  /** Returns a new StAX factory. A caller that wants to refuse a DOCTYPE still gets its event. */
  public static XMLInputFactory inputFactory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer Javas count every &amp; against these limits, and so refuse long files. Lifting the
    // limits is safe, because without a DTD no other entity can be declared.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    return factory;
  }
}
