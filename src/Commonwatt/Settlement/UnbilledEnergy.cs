namespace Commonwatt;

/// <summary>
/// Adds up the energy that is on nobody's bill, because nobody holds its meter or a share of its plant.
/// </summary>
internal sealed class UnbilledEnergy
{
    private readonly Dictionary<Source, Amount> amounts = [];

    /// <summary>Where such energy comes from.</summary>
    private enum Kind
    {
        MetersImport,
        MetersExport,
        PlantsOutput,
    }

    public void Post(ClearedInterval interval)
    {
        var index = interval.Index;
        var meters = interval.Meters;
        foreach (var holding in meters.UnheldIn(index))
        {
            var id = interval.Terms.Meters[holding].Meter;
            Note(Kind.MetersImport, id, meters.Imports.OfWholeMeter(holding, index), index);
            Note(Kind.MetersExport, id, meters.Exports.OfWholeMeter(holding, index), index);
        }

        foreach (var plant in interval.Plants)
            Note(Kind.PlantsOutput, plant.Id, plant.Unshared, index);
    }

    public void Add(UnbilledEnergy other)
    {
        foreach (var (source, amount) in other.amounts)
            Add(source, amount);
    }

    /// <summary>A warning for each direction of a meter, and for each plant, in the order of their ids.</summary>
    public IEnumerable<string> Warnings(Timeline timeline)
    {
        if (amounts.Count == 0)
            return [];

        var inOrder = amounts.OrderBy(entry => entry.Key.Id, StringComparer.Ordinal).ThenBy(entry => entry.Key.Kind);
        return inOrder.Select(entry => Warning(entry.Key, entry.Value, timeline));
    }

    private static string Warning(Source source, Amount amount, Timeline timeline)
    {
        var id = UserText.Quote(source.Id);
        var energy = amount.Energy.Describe();
        var days = timeline.DaysOf(new Period(amount.First, amount.Last + 1));
        var when =
            days.Count == 1
                ? $"on {IsoText.Of(days.First)}"
                : $"between {IsoText.Of(days.First)} and {IsoText.Of(days.Last)}";

        if (source.Kind == Kind.PlantsOutput)
        {
            return $"The plant {id} made {energy} {when} while no member held a share of it. "
                + "That is on nobody's bill. Give a member a share for those days.";
        }

        var verb = source.Kind == Kind.MetersImport ? "imported" : "exported";
        return $"The meter {id} {verb} {energy} {when} while nobody held it. "
            + "That is on nobody's bill. If it should be, give the meter a holder for those days.";
    }

    private void Note(Kind kind, string id, Energy energy, int interval)
    {
        if (energy.IsPositive)
            Add(new Source(kind, id), new Amount(energy, interval, interval));
    }

    private void Add(Source source, Amount amount)
    {
        if (amounts.TryGetValue(source, out var earlier))
        {
            var first = Math.Min(earlier.First, amount.First);
            var last = Math.Max(earlier.Last, amount.Last);
            amount = new Amount(earlier.Energy + amount.Energy, first, last);
        }

        amounts[source] = amount;
    }

    /// <summary>One direction of a meter, or a plant.</summary>
    private readonly record struct Source(Kind Kind, string Id);

    /// <summary>Some energy, with the first and the last interval that it comes from.</summary>
    private readonly record struct Amount(Energy Energy, int First, int Last);
}
