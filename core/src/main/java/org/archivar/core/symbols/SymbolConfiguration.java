package org.archivar.core.symbols;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;

/** The symbol file of CODESYS V3: a list of types, and a tree of nodes whose leaves have one. */
final class SymbolConfiguration {
  private SymbolConfiguration() {}

  static List<PlcSymbol> read(XmlElement root) {
    TypeTable types = new TypeTable(root.children("TypeList"), "name", SymbolConfiguration::type);
    Expansion expansion = new Expansion(path -> path);
    nodes(root.child("NodeList"), "", types, expansion);
    return expansion.symbols();
  }

  private static void nodes(
      XmlElement parent, String prefix, TypeTable types, Expansion expansion) {
    for (XmlElement node : parent.children("Node")) {
      String path = prefix + node.required("name");
      if (path.length() > Variable.MAX_ADDRESS) {
        expansion.add(node, path, new IecType.Unrecordable(SymbolImport.ADDRESS_TOO_LONG));
      } else if (node.optional("type").isEmpty() || !node.children("Node").isEmpty()) {
        nodes(node, path + ".", types, expansion);
      } else {
        expansion.add(node, path, readable(node, types));
      }
    }
  }

  private static IecType readable(XmlElement variable, TypeTable types) {
    String access = variable.optional("access");
    if (access.equals("None") || access.equals("Write")) {
      return new IecType.Unrecordable("the symbol configuration does not allow reading it");
    }
    // Such a member is a reference, and may well be of the type that holds it.
    return variable.optional("vartype").equals("VAR_IN_OUT")
        ? IecType.named("REFERENCE")
        : types.of(variable, "type");
  }

  private static IecType type(XmlElement type, TypeTable types) {
    String kind = type.optional("typeclass");
    boolean hasBase = !type.optional("basetype").isEmpty();
    if (kind.equals("Pointer") || kind.equals("Reference")) {
      return IecType.named(kind);
    }
    if (kind.equals("Interface") || type.optional("pouclass").equals("INTERFACE")) {
      return IecType.named("INTERFACE");
    }
    if (type.name().equals("TypeArray")) {
      return new IecType.Array(
          IecType.Range.of(type, "ArrayDim", "minrange", "maxrange"), types.of(type, "basetype"));
    }
    if (kind.equals("Enum") || type.name().equals("TypeEnum")) {
      return hasBase ? types.of(type, "basetype") : new IecType.Elementary(DataType.INT);
    }
    String target = type.optional("aliasedtype");
    if (!target.equals(type.optional("name")) && types.declares(target)) {
      return types.of(type, "aliasedtype");
    }
    if (type.name().equals("TypeUserDef")) {
      return structure(type, types);
    }
    if (hasBase) {
      return types.of(type, "basetype");
    }
    // An alias keeps the class of its target, which the file need not declare.
    return Stream.of(type.optional("aliasediecname"), kind, type.optional("iecname"))
        .map(IecType::named)
        .filter(IecType.Elementary.class::isInstance)
        .findFirst()
        .orElseGet(() -> IecType.named(type.required("iecname")));
  }

  /**
   * If a derived type marks inherited members, it lists all published members. Otherwise the
   * inherited members come from its base type.
   */
  private static IecType structure(XmlElement type, TypeTable types) {
    List<XmlElement> listed = type.children("UserDefElement");
    Map<String, IecType> members = new LinkedHashMap<>();
    if (types.declares(type.optional("basetype"))
        && listed.stream().allMatch(member -> member.optional("inherited_from").isEmpty())) {
      IecType base = types.of(type, "basetype");
      if (listed.isEmpty()) {
        return base;
      }
      if (base instanceof IecType.Structure inherited) {
        members.putAll(inherited.members());
      }
    }
    listed.forEach(member -> members.put(member.required("iecname"), readable(member, types)));
    return new IecType.Structure(members);
  }
}
