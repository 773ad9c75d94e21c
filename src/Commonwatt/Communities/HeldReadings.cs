using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>
/// A table of readings, added up by whose they are. A member or a plant has its own column, if there is one, and its
/// part of each meter that it holds at the time. An instance belongs to one thread.
/// </summary>
internal sealed class HeldReadings
{
    private readonly Readings readings;
    private readonly MeterHolders holders;
    private readonly int[] memberColumns;
    private readonly int[] plantColumns;

    // For each of the community's holdings.
    private readonly int[] meterColumns;
    private readonly Factor[] factors;
    private readonly bool hasMeters;

    private HeldReadings(Readings readings, Community community, MeterHolders holders, bool isWholeMeter)
    {
        this.readings = readings;
        this.holders = holders;

        var meters = community.Meters;
        meterColumns = readings.ColumnsOf(meters.Select(holding => holding.Meter));
        factors = [.. meters.Select(holding => Factor.Of(isWholeMeter ? holding.Participation : 1))];
        hasMeters = Array.Exists(meterColumns, column => column != Readings.NoColumn);
        plantColumns = OwnColumns(community.Plants.Select(plant => plant.Id));

        // Often only plants generate, or only meters have columns. That spares every interval a pass over the members.
        memberColumns = OwnColumns(community.MemberIds);
        if (Array.TrueForAll(memberColumns, column => column == Readings.NoColumn))
            memberColumns = [];
    }

    /// <summary>For what meters measured, of which only the participating part counts.</summary>
    public static HeldReadings Measured(Readings readings, Community community, MeterHolders holders) =>
        new(readings, community, holders, isWholeMeter: true);

    /// <summary>For what the grid operator allocated, which counts as it stands.</summary>
    public static HeldReadings Allocated(Readings readings, Community community, MeterHolders holders) =>
        new(readings, community, holders, isWholeMeter: false);

    /// <summary>Writes each member's energy in an interval, without any share of the plants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadMembers(int interval, Span<Energy> byMember)
    {
        if (memberColumns.Length == 0)
            byMember.Clear();
        else
            readings.Gather(interval, memberColumns, byMember);

        if (!hasMeters)
            return;

        var row = readings[interval];
        foreach (var (holding, member) in holders.MembersMetersIn(interval))
            byMember[member] += PartOf(holding, row);
    }

    /// <summary>A plant's energy in an interval.</summary>
    /// <param name="plant">Its index in the community's plants.</param>
    /// <param name="interval">The interval.</param>
    public Energy OfPlant(int plant, int interval)
    {
        var row = readings[interval];
        var energy = Cell(row, plantColumns[plant]);
        foreach (var (holding, holder) in holders.PlantsMetersIn(interval))
        {
            if (holder == plant)
                energy += PartOf(holding, row);
        }

        return energy;
    }

    /// <summary>The part of a meter's energy that counts for a holder.</summary>
    /// <param name="holding">An index in the community's meters.</param>
    /// <param name="interval">The interval.</param>
    public Energy OfHolding(int holding, int interval) => PartOf(holding, readings[interval]);

    /// <summary>All the energy of a holding's meter.</summary>
    public Energy OfWholeMeter(int holding, int interval) => Cell(readings[interval], meterColumns[holding]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Energy Cell(ReadOnlySpan<Energy> row, int column) =>
        column == Readings.NoColumn ? Energy.Zero : row[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Energy PartOf(int holding, ReadOnlySpan<Energy> row) => Cell(row, meterColumns[holding]) * factors[holding];

    /// <summary>A column that has a meter's id is that meter's, whoever else has the id.</summary>
    private int[] OwnColumns(IEnumerable<string> ids)
    {
        var columns = readings.ColumnsOf(ids);
        if (meterColumns.Length == 0)
            return columns;

        var ofMeters = meterColumns.ToHashSet();
        return Array.ConvertAll(columns, column => ofMeters.Contains(column) ? Readings.NoColumn : column);
    }
}
