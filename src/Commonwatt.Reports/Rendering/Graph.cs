using System.Text.Json.Nodes;

namespace Commonwatt.Reports;

/// <summary>Nodes in a circle, with arrows between them.</summary>
public sealed record Graph(
    string Title,
    string Unit,
    IReadOnlyList<Graph.Node> Nodes,
    IReadOnlyList<Graph.Arrow> Arrows
) : Picture(Title)
{
    public override string Json()
    {
        var nodes = Nodes.Select(node => new JsonArray(node.Name, (int)node.Colour));
        var arrows = Arrows.Select(arrow => new JsonArray(arrow.From, arrow.To, Math.Round(arrow.Value, Places)));

        var graph = new JsonObject
        {
            ["unit"] = Unit,
            ["nodes"] = new JsonArray([.. nodes]),
            ["arrows"] = new JsonArray([.. arrows]),
        };
        return graph.ToJsonString();
    }

    /// <summary>A named dot on the circle.</summary>
    public sealed record Node(string Name, Colour Colour);

    /// <summary>An arrow between two nodes, given by their positions in the list. A larger value is wider.</summary>
    public sealed record Arrow(int From, int To, double Value);
}
