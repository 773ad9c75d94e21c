namespace Commonwatt;

/// <summary>
/// Italy's model, in which nothing is traded and no grid bill changes. Energy that some members export while others
/// import counts as shared, and earns an incentive from outside. The community passes on a part of that to each side.
/// </summary>
internal sealed class VirtualSharing : Design
{
    private const string ToConsumersKey = "market.incentive_to_consumers";
    private const string ToProducersKey = "market.incentive_to_producers";
    private const decimal Half = 0.5m;

    private readonly Tariff? incentive;
    private readonly Factor toConsumers;
    private readonly Factor toProducers;

    public VirtualSharing(Settings settings)
    {
        incentive = settings.Tariff("market.incentive");

        var consumersPart = settings.Number(ToConsumersKey, 0, 1);
        var producersPart = settings.Number(ToProducersKey, 0, 1);
        toConsumers = Factor.Of(consumersPart ?? Half);
        toProducers = Factor.Of(producersPart ?? Half);

        if ((consumersPart ?? Half) + (producersPart ?? Half) > 1)
        {
            settings.Reject(
                consumersPart is null ? ToProducersKey : ToConsumersKey,
                $"That hands out more than the whole incentive. Set {ToConsumersKey} and {ToProducersKey}, "
                    + "which are 0.5 each by default, so that they add up to at most 1."
            );
        }
    }

    public override string Name => "virtual-sharing";

    internal override IEnumerable<Tariff?> Prices => [incentive];

    internal override UnsuitableSetting? Unsuitable
    {
        get
        {
            if (incentive is not null)
                return null;

            const string Advice =
                "That needs what a shared kWh earns. Add a line such as incentive = 0.12 under [market].";
            return new UnsuitableSetting(DesignList.Key, Advice) { IsForLackOfInput = true };
        }
    }

    internal override Market Open(Community community) => new Rewarding(this);

    /// <summary>Spreads each side's part of the incentive pro rata to import, or export.</summary>
    private sealed class Rewarding(VirtualSharing design) : Market
    {
        public override void Clear(Positions positions, Trades trades)
        {
            var shared = Energy.Min(Energy.Sum(positions.Need), Energy.Sum(positions.Surplus));
            if (!shared.IsPositive)
                return;

            var perKwh = design.incentive![positions.Interval];
            var forConsumers = perKwh * design.toConsumers;
            var forProducers = perKwh * design.toProducers;

            Reward(Side.Buy, shared, forConsumers, positions, trades);
            Reward(Side.Sell, shared, forProducers, positions, trades);
            trades.IncentiveKept = shared * (perKwh - forConsumers - forProducers);
        }

        private static void Reward(Side side, Energy shared, Price perKwh, Positions positions, Trades trades)
        {
            var amounts = positions.On(side);
            var split = new EnergySplit(shared, Energy.Sum(amounts).Micro);
            for (var member = 0; member < amounts.Length; member++)
                trades.Add(new Reward(member, side, split.Take(amounts[member].Micro), perKwh));
        }
    }
}
