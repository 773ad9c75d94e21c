using System.Runtime.InteropServices;

namespace Commonwatt;

/// <summary>A meter in someone's hands.</summary>
/// <param name="Holding">An index in the community's meters.</param>
/// <param name="Holder">An index in the community's members, or in its plants.</param>
internal readonly record struct HeldMeter(int Holding, int Holder);

/// <summary>
/// Says who holds which meter in an interval. Meters seldom change hands, so it keeps its answers for as long as they
/// hold. An instance belongs to one thread.
/// </summary>
internal sealed class MeterHolders
{
    private readonly List<Tenure> tenures = [];
    private readonly List<HeldMeter> ofMembers = [];
    private readonly List<HeldMeter> ofPlants = [];
    private readonly List<int> ofNobody = [];

    // For each meter, whether someone holds it, and the first of its holdings.
    private readonly bool[] isHeld;
    private readonly List<int> firstHoldings = [];

    // The intervals for which the lists are right.
    private Period unchanged;

    public MeterHolders(Community community)
    {
        if (community.Meters.Count > 0)
            ListTenures(community);

        isHeld = new bool[firstHoldings.Count];
    }

    public ReadOnlySpan<HeldMeter> MembersMetersIn(int interval)
    {
        MoveTo(interval);
        return CollectionsMarshal.AsSpan(ofMembers);
    }

    public ReadOnlySpan<HeldMeter> PlantsMetersIn(int interval)
    {
        MoveTo(interval);
        return CollectionsMarshal.AsSpan(ofPlants);
    }

    /// <summary>The meters that nobody holds. Each is given by one of its holdings.</summary>
    public ReadOnlySpan<int> UnheldIn(int interval)
    {
        MoveTo(interval);
        return CollectionsMarshal.AsSpan(ofNobody);
    }

    /// <summary>Whether one of the community's holdings is in force in an interval.</summary>
    public bool IsInForce(int holding, int interval) => tenures[holding].Period.Contains(interval);

    private void ListTenures(Community community)
    {
        var memberIndex = community.MemberIndex();
        var plantIds = community.Plants.Select(plant => plant.Id).ToList();
        var meterNumbers = new Dictionary<string, int>();

        foreach (var (index, holding) in community.Meters.Index())
        {
            if (meterNumbers.TryAdd(holding.Meter, meterNumbers.Count))
                firstHoldings.Add(index);

            var isPlant = !memberIndex.TryGetValue(holding.Holder, out var member);
            var held = new HeldMeter(index, isPlant ? plantIds.IndexOf(holding.Holder) : member);
            var days = holding.DaysHeldBy(isPlant ? null : community.Members[member]);
            tenures.Add(new Tenure(held, isPlant, meterNumbers[holding.Meter], community.Timeline.Days(days)));
        }
    }

    private void MoveTo(int interval)
    {
        if (unchanged.Contains(interval))
            return;

        ofMembers.Clear();
        ofPlants.Clear();
        Array.Clear(isHeld);
        unchanged = new Period(0, int.MaxValue);

        foreach (var tenure in tenures)
        {
            unchanged = unchanged.Within(PartAround(interval, tenure.Period));
            if (!tenure.Period.Contains(interval))
                continue;

            (tenure.IsPlant ? ofPlants : ofMembers).Add(tenure.Held);
            isHeld[tenure.Meter] = true;
        }

        ListUnheld();
    }

    /// <summary>
    /// A period cuts time into what is before it, in it and after it. This is the part with an interval.
    /// </summary>
    private static Period PartAround(int interval, Period period)
    {
        if (interval < period.First)
            return new Period(0, period.First);

        return interval < period.End ? period : new Period(period.End, int.MaxValue);
    }

    private void ListUnheld()
    {
        ofNobody.Clear();
        for (var meter = 0; meter < isHeld.Length; meter++)
        {
            if (!isHeld[meter])
                ofNobody.Add(firstHoldings[meter]);
        }
    }

    /// <summary>A holding in numbers: whose it is, which meter, counted from 0, and in which intervals.</summary>
    private sealed record Tenure(HeldMeter Held, bool IsPlant, int Meter, Period Period);
}
