using System.Xml.Linq;
using Opac.Access.Sru.Cql;

namespace Opac.Tests.Access.Sru;

/// <summary>
/// Writes a parsed query as XCQL, the XML form in which the published cases give their results. An absent value or an
/// empty list has no element there, so it is written as null, which <see cref="XElement"/> ignores.
/// </summary>
internal static class XcqlWriter
{
    public static XElement Write(CqlNode root, IEnumerable<CqlSortKey> sortKeys)
    {
        var xcql = WriteNode(root);
        xcql.Add(WriteList("sortKeys", sortKeys.Select(WriteSortKey)));
        return xcql;
    }

    private static XElement WriteNode(CqlNode node) =>
        node switch
        {
            CqlNode.Clause clause => WriteClause(clause),
            CqlNode.Triple triple => WriteTriple(triple),
            _ => null,
        };

    private static XElement WriteClause(CqlNode.Clause clause) =>
        new(
            "searchClause",
            WritePrefixes(clause),
            WriteValue("index", clause.Index),
            new XElement("relation", WriteValue("value", clause.Relation), WriteModifiers(clause.Modifiers)),
            WriteValue("term", clause.Term)
        );

    private static XElement WriteTriple(CqlNode.Triple triple) =>
        new(
            "triple",
            WritePrefixes(triple),
            new XElement("boolean", WriteValue("value", triple.Operator), WriteModifiers(triple.Modifiers)),
            new XElement("leftOperand", WriteNode(triple.Left)),
            new XElement("rightOperand", WriteNode(triple.Right))
        );

    private static XElement WriteSortKey(CqlSortKey key) =>
        new("key", new XElement("index", key.Index), WriteModifiers(key.Modifiers));

    private static XElement WritePrefixes(CqlNode node) => WriteList("prefixes", node.Prefixes.Select(WritePrefix));

    private static XElement WritePrefix(CqlPrefix prefix) =>
        new("prefix", WriteValue("name", prefix.Name), WriteValue("identifier", prefix.Identifier));

    private static XElement WriteModifiers(IEnumerable<CqlModifier> modifiers) =>
        WriteList("modifiers", modifiers.Select(WriteModifier));

    private static XElement WriteModifier(CqlModifier modifier) =>
        new(
            "modifier",
            WriteValue("type", modifier.Name),
            WriteValue("comparison", modifier.Comparison),
            WriteValue("value", modifier.Value)
        );

    private static XElement WriteList(string name, IEnumerable<XElement> items) =>
        items.Any() ? new XElement(name, items) : null;

    private static XElement WriteValue(string name, string value) => value is null ? null : new XElement(name, value);
}
