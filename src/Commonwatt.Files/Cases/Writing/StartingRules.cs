namespace Commonwatt.Files;

/// <summary>
/// The rules that a new case starts with. The texts are lines of community.toml, with the comments that explain them.
/// </summary>
internal sealed record StartingRules
{
    /// <summary>The rules of a case from downloads for which no country is named.</summary>
    public static StartingRules General { get; } =
        new()
        {
            Grid = """
                buy_price = 0.25
                sell_price = 0.06
                """,
            Design = """
                design = "dynamic-key"   # "commonwatt compare" shows what the others would give
                """,
            Market = """
                local_fee = 0.0          # the grid's charge per local kWh, paid by the buyer
                """,
        };

    /// <summary>The lines under <c>[grid]</c>.</summary>
    public required string Grid { get; init; }

    /// <summary>The lines that choose the design, unless the grid operator has already shared out the energy.</summary>
    public required string Design { get; init; }

    /// <summary>The other lines under <c>[market]</c>.</summary>
    public string Market { get; init; } = "";

    /// <summary>Whole tables that follow, such as <c>[billing]</c>.</summary>
    public string Tables { get; init; } = "";

    /// <summary>A comment on the shared plants.</summary>
    public string PlantNote { get; init; } = "";

    /// <summary>The setting <c>data.netting</c>, or null to leave it open.</summary>
    public bool? Netting { get; init; }

    /// <summary>Whether the rules go by the hour, whatever the meters' step.</summary>
    public bool IsHourly { get; init; }

    /// <summary>Whether a share is a fraction of the surplus as typed. The lines of the market say so too.</summary>
    public bool HasAbsoluteKeys { get; init; }

    /// <summary>Whether a generator with a meter of its own is a shared plant. If not, it is a member.</summary>
    public bool GeneratorsArePlants { get; init; }

    /// <summary>What the user must still put in, beyond the members and the grid's prices. It may be null.</summary>
    public string? NextStep { get; init; }

    /// <summary>The share that each of so many consumers starts with, so that all have the same.</summary>
    public decimal EqualShare(int consumers)
    {
        if (!HasAbsoluteKeys)
            return 1;

        // Rounding down keeps the sum within 1. With three places more than the count has digits, under 0.1% is lost.
        var places = 3 + $"{consumers}".Length;
        return Math.Round(1m / consumers, places, MidpointRounding.ToZero);
    }
}
