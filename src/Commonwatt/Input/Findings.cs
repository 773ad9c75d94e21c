namespace Commonwatt;

/// <summary>Collects errors and warnings, so that one run reports many.</summary>
internal sealed class Findings
{
    public const int MaxErrors = 20;
    private readonly List<string> errors = [];
    private readonly List<string> warnings = [];

    public IReadOnlyList<string> Warnings => warnings;

    public bool HasErrors => errors.Count > 0;

    public void Warn(string message) => warnings.Add(message);

    public void Warn(Place place, string message) => Warn(place.Say(message));

    public void Error(Place place, string message) => Error(place.Say(message));

    /// <summary>Notes an error, and throws once there are enough.</summary>
    public void Error(string message)
    {
        if (errors.Count < MaxErrors && !errors.Contains(message))
            errors.Add(message);
        if (errors.Count == MaxErrors)
            ThrowIfErrors();
    }

    /// <summary>Runs a step that may give up, and keeps its problems.</summary>
    public T? Try<T>(Func<T?> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (InputException exception)
        {
            foreach (var problem in exception.Problems.Except(errors).Take(MaxErrors - errors.Count).ToList())
                errors.Add(problem);
            return null;
        }
    }

    /// <summary>Tries a step on each item, side by side. Each has findings of its own, so that their order does not depend on timing.</summary>
    public TResult?[] Each<T, TResult>(IReadOnlyList<T> items, Func<T, Findings, TResult?> step)
        where TResult : class
    {
        var own = items.Select(item => (Item: item, Findings: new Findings())).ToList();
        var results = Work.Map(own, one => one.Findings.Try(() => step(one.Item, one.Findings)));
        foreach (var (_, findings) in own)
        {
            warnings.AddRange(findings.warnings);
            findings.errors.ForEach(Error);
        }

        return results;
    }

    public void ThrowIfErrors()
    {
        if (HasErrors)
            throw new InputException([.. errors]);
    }
}
