using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>
/// Lists what a later result has lost or changed of a released one. A table may gain columns at its end, and JSON may
/// gain fields and warnings.
/// </summary>
internal static class ResultBreaks
{
    public static IEnumerable<string> InTable(string released, string later)
    {
        var releasedRows = Rows(released);
        var laterRows = Rows(later);
        if (laterRows.Length != releasedRows.Length)
            return [$"The table had {releasedRows.Length} lines, and has {laterRows.Length}."];

        return releasedRows.Zip(laterRows, InRow).SelectMany(breaks => breaks);
    }

    public static IEnumerable<string> InHeader(string released, string later) =>
        InRow(Rows(released)[0], Rows(later)[0]);

    public static IEnumerable<string> InJson(string released, string later) =>
        InNode(JsonNode.Parse(released), JsonNode.Parse(later), "$");

    private static string[] Rows(string table) => table.TrimEnd('\n').Split('\n');

    /// <summary>A released row ends outside any quotes, so a comma that follows it can only start a new cell.</summary>
    private static IEnumerable<string> InRow(string released, string later)
    {
        if (later == released || later.StartsWith($"{released},", StringComparison.Ordinal))
            return [];

        return [$"The row {released} is now {later}"];
    }

    private static IEnumerable<string> InNode(JsonNode released, JsonNode later, string path)
    {
        if (released is JsonObject releasedObject && later is JsonObject laterObject)
            return releasedObject.SelectMany(field => InField(field.Key, field.Value, laterObject, path));

        if (released is JsonArray releasedList && later is JsonArray laterList)
            return InList(releasedList, laterList, path);

        if (JsonNode.DeepEquals(released, later))
            return [];

        return [$"{path} was {Show(released)}, and is {Show(later)}."];
    }

    private static IEnumerable<string> InField(string name, JsonNode released, JsonObject laterOwner, string path)
    {
        if (!laterOwner.TryGetPropertyValue(name, out var later))
            return [$"{path}.{name} is lost."];

        if (name == "warnings" && later is JsonArray laterWarnings)
            return InWarnings(released.AsArray(), laterWarnings);

        return InNode(released, later, $"{path}.{name}");
    }

    private static IEnumerable<string> InList(JsonArray released, JsonArray later, string path)
    {
        if (later.Count != released.Count)
            return [$"{path} had {released.Count} items, and has {later.Count}."];

        return released.SelectMany((item, index) => InNode(item, later[index], $"{path}[{index}]"));
    }

    private static IEnumerable<string> InWarnings(JsonArray released, JsonArray later)
    {
        var lost = released.Select(Show).Except(later.Select(Show));
        return lost.Select(warning => $"The warning {warning} is lost.");
    }

    private static string Show(JsonNode node) => node?.ToJsonString() ?? "null";
}
