using System.Globalization;

namespace Commonwatt;

/// <summary>What the pool thesis finds, held against the scenarios of a study.</summary>
internal sealed class PoolClaims(PoolStudy study)
{
    private static readonly Measure Served = new(scenario => scenario.ShareServed, AsPercent);
    private static readonly Measure FromBatteries = new(scenario => scenario.BatteryShare, AsPercent);
    private static readonly Measure BelowCost = new(scenario => scenario.ShareBelowCost, AsPercent);
    private static readonly Measure MeanPrice = new(scenario => scenario.MeanPrice, AsPrice);
    private static readonly Measure PriceChange = new(scenario => scenario.MeanPriceChange, AsPrice);
    private static readonly Measure Markup = new(scenario => scenario.MeanMarkup, AsPrice);
    private static readonly Measure CartelEffect = new(scenario => scenario.MeanCartelEffect, AsPrice);

    /// <summary>The claims, in the order of the report.</summary>
    private Claim[] Claims =>
        [
            new("The pool serves the whole load at all times.", Served) { Holds = share => share.Values.Min() >= 1 },
            new("With self-consumption, most traded energy comes from batteries.", FromBatteries)
            {
                Scenarios = [1, 2],
                Holds = share => share.Values.Min() > 0.5,
            },
            new("With self-consumption, the price is below cost in few intervals (taken as under 10%).", BelowCost)
            {
                Scenarios = [1, 2],
                Holds = share => share.Values.Max() < 0.1,
            },
            new("Without self-consumption, the price is never below cost.", BelowCost)
            {
                Scenarios = [3, 4],
                Holds = share => share.Values.Max() == 0,
            },
            new("Pricing by system load gives steadier prices (mean change between intervals).", PriceChange)
            {
                Holds = change => change[2] < change[1] && change[4] < change[3],
            },
            new("Under own-load pricing, self-consumption gives lower prices.", MeanPrice)
            {
                Scenarios = [1, 3],
                Holds = price => price[1] < price[3],
            },
            new("Scenario 4 trades a smaller share from batteries than scenario 3.", FromBatteries)
            {
                Scenarios = [3, 4],
                Holds = share => share[4] < share[3],
            },
            new("Scenario 1 has the smallest markup over cost.", Markup)
            {
                Holds = markup => markup[1] < markup[2] && markup[1] < markup[3] && markup[1] < markup[4],
            },
            new("The cartel raises prices in every scenario.", CartelEffect)
            {
                Holds = effect => effect.Values.Min() > 0,
            },
            new("The cartel raises prices more without self-consumption.", CartelEffect)
            {
                Holds = effect => effect[3] > effect[1] && effect[4] > effect[2],
            },
            new("The cartel matters less in scenario 2 than in scenario 1.", CartelEffect)
            {
                Scenarios = [1, 2],
                Holds = effect => effect[2] < effect[1],
            },
            new("In scenario 3 nearly the cartel's whole markup reaches the price (taken as 80%).", CartelEffect)
            {
                Scenarios = [3],
                Holds = effect => effect[3] >= 0.8 * (double)study.Scenario(3).Rules.CartelMarkup.PerKwh,
            },
        ];

    public List<CheckedClaim> CheckAll() => [.. Claims.Select(Check)];

    /// <summary>If one of the scenarios has no value, because nothing was traded in it, the run cannot tell.</summary>
    private CheckedClaim Check(Claim claim)
    {
        var values = new Dictionary<int, double>();
        var evidence = new List<string>();
        foreach (var number in claim.Scenarios)
        {
            var value = claim.Measure.ValueIn(study.Scenario(number));
            if (value is null)
            {
                evidence.Add($"S{number} no trade");
                continue;
            }

            values[number] = value.Value;
            evidence.Add($"S{number} {claim.Measure.Show(value.Value)}");
        }

        var canTell = values.Count == claim.Scenarios.Length;
        return new CheckedClaim(claim.Text, canTell ? claim.Holds(values) : null, string.Join(", ", evidence));
    }

    private static string AsPercent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    private static string AsPrice(double perKwh) => perKwh.ToString("0.0000", CultureInfo.InvariantCulture);

    /// <summary>A figure of a scenario, and how the evidence for a claim shows it.</summary>
    private sealed record Measure(Func<PoolScenario, double?> ValueIn, Func<double, string> Show);

    /// <summary>One of the thesis's findings, as a test of one measure.</summary>
    private sealed record Claim(string Text, Measure Measure)
    {
        /// <summary>The numbers of the scenarios that it is about.</summary>
        public int[] Scenarios { get; init; } = [1, 2, 3, 4];

        /// <summary>The test. It is given the measure's values by the scenarios' numbers.</summary>
        public required Func<Dictionary<int, double>, bool> Holds { get; init; }
    }
}
