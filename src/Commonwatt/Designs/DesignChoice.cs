namespace Commonwatt;

/// <summary>
/// The built-in designs as a case would have them, each with the case's settings as they change. It starts from the
/// design that the case has chosen, since that knows the settings of each day.
/// </summary>
internal sealed class DesignChoice(Community community, Design chosen)
{
    private readonly Dated<Settings> settings = chosen.Versions.Select(version => version.ChosenFrom ?? new Settings());
    private readonly Dated<Community> terms = community.Terms();

    /// <summary>Notes an error in the settings if the chosen design cannot run on some day.</summary>
    public void CheckChosen()
    {
        if (FirstObstacleTo(chosen) is var (day, setting))
            settings.On(day).Reject(setting.Key, setting.Advice);
    }

    /// <summary>
    /// The designs named. With no names it is all that can run, with a warning for each that a setting rules out.
    /// </summary>
    /// <exception cref="InputException">A design that is named cannot run.</exception>
    public List<Design> ToCompare(IReadOnlyList<string> names, Action<string> warn)
    {
        var designs = new List<Design>();
        foreach (var name in names.Count > 0 ? names : DesignList.Names)
        {
            var design = Named(name);
            if (FirstObstacleTo(design) is not var (day, setting))
                designs.Add(design);
            else if (names.Count > 0)
                throw Refusal(name, settings.On(day), setting);
            else if (!setting.IsForLackOfInput)
                warn($"{name} is left out, because of {setting.Key}. {setting.Advice}");
        }

        return designs;
    }

    private static InputException Refusal(string name, Settings given, UnsuitableSetting setting)
    {
        if (setting.Key == DesignList.Key)
            return new InputException($"--design is {UserText.Quote(name)}. {setting.Advice}");

        return new InputException(given.PlaceOf(setting.Key), given.Problem(setting.Key, setting.Advice));
    }

    private Design Named(string name) =>
        DatedDesign.Of(settings.Select(given => DesignList.All(given).First(design => design.Name == name)));

    private Obstacle? FirstObstacleTo(Design design)
    {
        foreach (var inForce in terms.During(community.Timeline.AllDays))
        {
            foreach (var (days, version) in design.Versions.During(inForce.Days))
            {
                if ((version.Unsuitable ?? version.UnsuitableFor(inForce.Value, days)) is { } setting)
                    return new Obstacle(days.First, setting);
            }
        }

        return null;
    }

    /// <summary>A setting that keeps a design from running, and the first day on which it does.</summary>
    private sealed record Obstacle(DateOnly Day, UnsuitableSetting Setting);
}
