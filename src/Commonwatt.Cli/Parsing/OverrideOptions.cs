using System.CommandLine;

namespace Commonwatt.Cli;

/// <summary>The options that override a case's settings: <c>--set</c>, and its short form <c>--design</c>.</summary>
internal sealed class OverrideOptions
{
    public Option<string> Design { get; } =
        new("--design")
        {
            Description = $"The market design, in place of the case's: {string.Join(", ", DesignList.Names)}.",
            HelpName = "name",
        };

    public Option<string[]> Set { get; } = Options.Set();

    /// <summary>The overrides as <c>key=value</c>. The design comes last, and so wins.</summary>
    /// <exception cref="InputException">There is no such design.</exception>
    public string[] Read(ParseResult parsed)
    {
        var settings = parsed.GetValue(Set)!;
        var design = parsed.GetValue(Design);
        if (design is null)
            return settings;

        return [.. settings, $"{DesignList.Key}={DesignList.Check(design, Design.Name)}"];
    }
}
