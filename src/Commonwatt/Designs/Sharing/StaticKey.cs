using System.Runtime.CompilerServices;

namespace Commonwatt;

/// <summary>What a member's share means under <see cref="StaticKey"/>: the setting <c>market.keys</c>.</summary>
internal enum KeyKind
{
    /// <summary>A weight. The shares of those present are scaled so that they add up to 1.</summary>
    Relative,

    /// <summary>A fraction of the surplus, as it is typed.</summary>
    Absolute,
}

/// <summary>
/// Each member may buy up to a fixed share of the surplus, as in Austria's static model. What it does not need of its
/// share goes to the grid, unless there are further rounds, as in Czechia.
/// </summary>
internal sealed class StaticKey(Settings settings) : Design
{
    private const string KeysKey = "market.keys";
    private const int MaxRounds = 100;

    private readonly AgreedPrice price = AgreedPrice.From(settings);
    private readonly KeyKind kind = settings.Choice<KeyKind>(KeysKey) ?? KeyKind.Relative;
    private readonly int rounds = (int)(settings.Whole("market.rounds", 1, MaxRounds) ?? 1);

    // Each amount is rounded down to a multiple of this. Zero means no rounding.
    private readonly Energy step = Energy.FromKwh(settings.Number("market.step_kwh", 0, Limits.Kwh) ?? 0);

    public override string Name => "static-key";

    internal override Sharer SharedBy => Sharer.Key;

    internal override IEnumerable<Tariff?> Prices => [price.Agreed];

    /// <summary>Each rank shares what is left to it, so absolute keys may add up to 1 in each.</summary>
    internal override UnsuitableSetting? UnsuitableFor(Community community, DayRange days)
    {
        if (kind != KeyKind.Absolute)
            return null;

        foreach (var rank in KeyMarket.RanksOf(community))
        {
            Member[] members = [.. rank.Select(member => community.Members[member])];
            if (ExcessOf(members, days) is { } excess)
                return new UnsuitableSetting(KeysKey, excess);
        }

        return null;
    }

    internal override Market Open(Community community) => new ByShare(this, community);

    /// <summary>A sum can only rise on a day on which somebody joins, so no other days need a look.</summary>
    private static string? ExcessOf(Member[] members, DayRange days)
    {
        var joiningDays = members.Select(member => member.Joins).OfType<DateOnly>().Where(days.Contains);
        foreach (var day in joiningDays.Append(days.First).Distinct().Order())
        {
            var sum = members.Where(member => member.Membership.Contains(day)).Sum(member => member.Share);
            if (sum <= 1)
                continue;

            var problem = FormattableString.Invariant($"add up to {sum:0.#########} on {IsoText.Of(day)}");
            return $"Each share is then a fraction of the surplus, but the shares {problem}, which is more than 1. "
                + "Lower them in the column \"share\" of members.csv, where 30% is 0.3 and an empty cell counts as 1. "
                + "A member's share counts from the day it joins to the day it leaves.";
        }

        return null;
    }

    /// <summary>Allots by the shares of the members who are present.</summary>
    private sealed class ByShare(StaticKey design, Community community) : AgreedPriceMarket(community, design.price)
    {
        private readonly Weights weights = new(community.Members.Select(member => member.Share));

        // Cut off, and not rounded, so that their sum cannot come to pass 1.
        private readonly Factor[] fractions =
        [
            .. community.Members.Select(member => new Factor((long)(member.Share * Factor.PerOne))),
        ];

        protected override Energy Allot(int[] rank, Positions positions, Energy onOffer, Energy[] allotted)
        {
            foreach (var member in rank)
                allotted[member] = Energy.Zero;

            var total = Energy.Zero;
            for (var round = 0; round < design.rounds; round++)
            {
                var given = ShareOnce(rank, positions, onOffer - total, allotted);
                if (!given.IsPositive)
                    break;

                total += given;
            }

            return total;
        }

        /// <summary>
        /// Gives each member its share of an amount, as far as it still needs it, and returns the total.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private Energy ShareOnce(int[] rank, Positions positions, Energy amount, Energy[] allotted)
        {
            var split = new EnergySplit(amount, WeightPresent(rank, positions));
            var total = Energy.Zero;
            foreach (var member in rank)
            {
                if (positions.Away[member])
                    continue;

                var isAbsolute = design.kind == KeyKind.Absolute;
                var share = isAbsolute ? amount.ShareRoundedDown(fractions[member]) : split.Take(weights[member]);
                var given = InWholeSteps(Energy.Min(share, positions.Need[member] - allotted[member]));

                allotted[member] += given;
                total += given;
            }

            return total;
        }

        private long WeightPresent(int[] rank, Positions positions)
        {
            if (rank.Length == positions.Count)
                return weights.TotalPresent(positions.Away);

            var total = 0L;
            foreach (var member in rank)
                total += positions.Away[member] ? 0 : weights[member];

            return total;
        }

        private Energy InWholeSteps(Energy energy) =>
            design.step.IsPositive ? new Energy(energy.Micro - energy.Micro % design.step.Micro) : energy;
    }
}
