namespace Commonwatt;

/// <summary>Made-up weather: spells that last for days, passing clouds, and clearer skies in summer.</summary>
/// <remarks>
/// The spell and the passing clouds each keep a share of their last value and add some noise, so they wander but always
/// come back. Their sum with the season can be any number, which the logistic function turns into a share.
/// </remarks>
internal static class Clouds
{
    private const double FirstSpell = 0.5;
    private const double SpellKeptPerDay = 0.55;
    private const double SpellNoise = 0.85;

    // The log-odds of a clear sky: their usual value, and how far the season and each kind of cloud move them.
    private const double UsualOdds = 1.3;
    private const double SeasonWeight = 1.1;
    private const double SpellWeight = 2;
    private const double PassingWeight = 0.9;

    /// <summary>The share of direct light that gets through in each interval.</summary>
    public static double[] DrawClearness(Timeline timeline, Random random)
    {
        // Passing clouds fade within about an hour. This much noise keeps their variance at one, whatever the step.
        var passingKept = Math.Exp(-timeline.Step.TotalHours);
        var passingNoise = Math.Sqrt(1 - passingKept * passingKept);

        var clearness = new double[timeline.Count];
        var spell = FirstSpell;
        var passing = 0.0;
        for (var interval = 0; interval < timeline.Count; interval++)
        {
            var day = timeline.DayOf(interval);
            if (interval > 0 && day != timeline.DayOf(interval - 1))
                spell = SpellKeptPerDay * spell + SpellNoise * random.Normal();
            passing = passingKept * passing + passingNoise * random.Normal();

            var summer = -Seasons.Winter(day.DayOfYear);
            var logOdds = UsualOdds + SeasonWeight * summer + SpellWeight * spell + PassingWeight * passing;
            clearness[interval] = Logistic(logOdds);
        }

        return clearness;
    }

    private static double Logistic(double value) => 1 / (1 + Math.Exp(-value));
}
